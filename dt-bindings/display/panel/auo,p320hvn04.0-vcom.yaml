# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/auo,p320hvn04.0-vcom.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: VCOM adjustment of the AUO P320HVN04.0

maintainers:
  - The auo-signage project <maintainers@auo-signage.example>

description:
  The P320HVN04.0 open cell has a 7-bit DAC with non-volatile memory that sets
  the common electrode voltage (VCOM), and so trims flicker. AUO does not name
  the chip. It is taken to run from the panel's supply.

properties:
  compatible:
    const: auo,p320hvn04.0-vcom

  reg:
    const: 0x74

  panel:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The panel that the chip is part of, and is powered with

  wp-gpios:
    maxItems: 1
    description:
      Asserted protects the memory. The WP pin is low for protected, so a
      direct wire is active low.

required:
  - compatible
  - reg
  - panel

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        vcom@74 {
            compatible = "auo,p320hvn04.0-vcom";
            reg = <0x74>;
            panel = <&panel>;
            wp-gpios = <&gpio1 6 GPIO_ACTIVE_LOW>;
        };
    };
...
