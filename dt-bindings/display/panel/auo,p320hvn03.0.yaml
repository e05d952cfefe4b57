# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/auo,p320hvn03.0.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: AUO dual-link LVDS signage panels

maintainers:
  - The auo-signage project <maintainers@auo-signage.example>

description:
  Signage LCDs that take odd pixels on one LVDS link and even pixels on
  another, in DE-only mode. The P320HVN04.0 is an open cell. The others are
  modules, whose backlight unit has its own supply, a dimming input (PDIM), an
  enable input (VBLON) and a fault output (DET).

allOf:
  - $ref: panel-common.yaml#
  - if:
      properties:
        compatible:
          contains:
            enum:
              - auo,p320hvn04.0
              - auo,p320hvn04.5
              - auo,t320hvn06.0
    then:
      properties:
        bit-sel-gpios: false
        data-mapping:
          enum:
            - jeida-24
            - vesa-24
  - if:
      properties:
        compatible:
          contains:
            const: auo,p320hvn04.0
    then:
      properties:
        det-gpios: false
        vddb-supply: false
    else:
      required:
        - vddb-supply

properties:
  compatible:
    enum:
      - auo,p320hvn03.0
      - auo,p320hvn04.0
      - auo,p320hvn04.5
      - auo,p370ivn02.0
      - auo,t320hvn06.0

  vdd-supply:
    description:
      The 12 V supply of the LCD. A fixed regulator should give the datasheet's
      t7, plus the time that the rail takes to fall, as its off-on-delay-us.

  vddb-supply:
    description: The 24 V supply of the backlight unit

  backlight:
    description:
      On a module, a pwm-backlight whose PWM is PDIM, whose enable-gpios is
      VBLON and whose post-pwm-on-delay-ms is the datasheet's T3.

  data-mapping:
    description:
      The order of the colour bits on the links. AUO calls the VESA order NS.
      Pins that the board straps must agree with it.
    enum:
      - jeida-24
      - jeida-30
      - vesa-24
      - vesa-30
    default: vesa-24

  auo,keep-boot-picture:
    type: boolean
    description:
      The host keeps the bootloader's link running, through its probe and its
      first modeset, so a panel that is found lit may stay lit. Without this,
      the panel goes dark until the host has started the link itself.

  auo,light-in-background:
    type: boolean
    description:
      Nothing on the board needs the picture to be visible as soon as the link
      runs, so the wait for the backlight (t3) need not hold anything up.

  bit-sel-gpios:
    maxItems: 1
    description: The BITSEL or IP10B pin. Asserted selects 10 bits.

  det-gpios:
    maxItems: 1
    description: The DET pin. Asserted means that the backlight has failed.

  lvds-sel-gpios:
    maxItems: 1
    description: The LVDS_SEL pin. Asserted selects NS, and deasserted JEIDA.

  label: true
  rotation: true

  panel-timing:
    description:
      Replaces the typical timing. It counts both links, so its clock and its
      horizontal figures are twice those in the datasheet.

  port:
    $ref: /schemas/graph.yaml#/properties/port
    description: Both links, for a host that has one output port for the two

  ports:
    $ref: /schemas/graph.yaml#/properties/ports

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description: Link 1

        properties:
          dual-lvds-odd-pixels:
            type: boolean
            description: The link carries the odd pixels, counting from 1.

        required:
          - dual-lvds-odd-pixels

      port@1:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description: Link 2

        properties:
          dual-lvds-even-pixels:
            type: boolean
            description: The link carries the even pixels.

        required:
          - dual-lvds-even-pixels

    required:
      - port@0
      - port@1

required:
  - compatible
  - vdd-supply

oneOf:
  - required:
      - port
  - required:
      - ports

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "auo,p320hvn03.0";
        vdd-supply = <&reg_12v>;
        vddb-supply = <&reg_24v>;
        backlight = <&backlight>;
        data-mapping = "jeida-24";
        det-gpios = <&gpio1 4 GPIO_ACTIVE_HIGH>;
        lvds-sel-gpios = <&gpio1 5 GPIO_ACTIVE_HIGH>;

        ports {
            #address-cells = <1>;
            #size-cells = <0>;

            port@0 {
                reg = <0>;
                dual-lvds-odd-pixels;

                endpoint {
                    remote-endpoint = <&lvds0_out>;
                };
            };

            port@1 {
                reg = <1>;
                dual-lvds-even-pixels;

                endpoint {
                    remote-endpoint = <&lvds1_out>;
                };
            };
        };
    };

  - |
    panel {
        compatible = "auo,p320hvn04.0";
        vdd-supply = <&reg_12v>;
        backlight = <&backlight>;
        rotation = <90>;

        port {
            endpoint {
                remote-endpoint = <&lvds_out>;
            };
        };
    };
...
