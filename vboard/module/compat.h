/* SPDX-License-Identifier: GPL-2.0-only */
/* What drivers/compat/ is to the product, for the interfaces that only this module uses. */
#ifndef VB_COMPAT_H
#define VB_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/pwm.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>

#ifndef AUO_HAVE_atomic_commit
#define drm_atomic_commit drm_atomic_state
#endif

#ifdef AUO_HAVE_date
#define VB_DRIVER_DATE .date = "0",
#else
#define VB_DRIVER_DATE
#endif

#ifndef AUO_HAVE_drm_panel_put
static inline void drm_panel_put(struct drm_panel *panel)
{
}
#endif

/* Where set() returns nothing, a failed write is lost in silence. */
#ifdef AUO_HAVE_void_gpio_set
#define VB_GPIO_SET_TYPE void
#else
#define VB_GPIO_SET_TYPE int
#endif

#ifndef AUO_HAVE_hrtimer_setup
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifndef AUO_HAVE_devm_pwmchip_alloc
static inline struct pwm_chip *devm_pwmchip_alloc(struct device *dev, unsigned int npwm,
						  size_t extra)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip) + extra, GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = dev;
	chip->npwm = npwm;

	return chip;
}

static inline struct device *pwmchip_parent(const struct pwm_chip *chip)
{
	return chip->dev;
}
#endif

#endif
