// SPDX-License-Identifier: GPL-2.0-only

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/kobject.h>

#include "auo_health.h"

/*
 * AUO gives no timing for DET; these are the project's choice. DET must hold
 * one level for STEADY_MS of light, which both debounces it and outlasts the
 * backlight's start-up. With POLL_MS, a fault is known within two seconds.
 * SAMPLE_MS is under every T3, so that no restart of the backlight is missed.
 */
#define AUO_DET_STEADY_MS	1000
#define AUO_DET_SAMPLE_MS	100
#define AUO_DET_POLL_MS		400

static const char * const auo_status_names[] = {
	[AUO_STATUS_OFF] = "off",
	[AUO_STATUS_OK] = "ok",
	[AUO_STATUS_FAULT] = "fault",
};

static void auo_health_report(struct auo_health *health, enum auo_status status)
{
	char variable[32];
	char *env[2] = { variable };

	if (status == health->status)
		return;

	health->status = status;
	if (status == AUO_STATUS_FAULT)
		dev_err(health->dev, "backlight status: fault; check VDDB and the backlight cable\n");
	else
		dev_info(health->dev, "backlight status: %s\n", auo_status_names[status]);

	snprintf(variable, sizeof(variable), "BACKLIGHT_STATUS=%s", auo_status_names[status]);
	sysfs_notify(&health->dev->kobj, NULL, "backlight_status");
	kobject_uevent_env(&health->dev->kobj, KOBJ_CHANGE, env);
}

/* Take one sample. Return the milliseconds until the next, or 0 if none is due. */
static unsigned int auo_health_sample(struct auo_health *health)
{
	struct backlight_device *backlight = health->backlight;
	enum auo_status before = health->seen;
	int fault;

	health->seen = AUO_STATUS_OFF;

	/*
	 * The backlight class tells nobody when the brightness returns, and
	 * the DET of a dead backlight will not move then. So keep looking.
	 */
	if (backlight && !backlight_get_brightness(backlight)) {
		auo_health_report(health, AUO_STATUS_OFF);
		return AUO_DET_POLL_MS;
	}

	/* The backlight's driver is busy, perhaps waiting out T3. */
	if (backlight && mutex_is_locked(&backlight->update_lock))
		return AUO_DET_SAMPLE_MS;

	fault = gpiod_get_value_cansleep(health->det);
	if (fault < 0 && !health->unreadable)
		dev_err(health->dev, "cannot read det-gpios: %pe\n", ERR_PTR(fault));
	health->unreadable = fault < 0;
	if (health->unreadable)
		return AUO_DET_POLL_MS;

	health->seen = fault ? AUO_STATUS_FAULT : AUO_STATUS_OK;
	if (health->seen != before)
		health->since = ktime_get();
	if (ktime_ms_delta(ktime_get(), health->since) >= AUO_DET_STEADY_MS)
		auo_health_report(health, health->seen);

	if (health->seen != health->status)
		return AUO_DET_SAMPLE_MS;

	return health->irq ? 0 : AUO_DET_POLL_MS;
}

static void auo_health_schedule(struct auo_health *health, unsigned int ms)
{
	queue_delayed_work(system_power_efficient_wq, &health->work, msecs_to_jiffies(ms));
}

static enum auo_status auo_health_update(struct auo_health *health)
{
	enum auo_status status;
	unsigned int next_ms;

	mutex_lock(&health->lock);
	next_ms = health->running ? auo_health_sample(health) : 0;
	if (next_ms)
		auo_health_schedule(health, next_ms);
	status = health->status;
	mutex_unlock(&health->lock);

	return status;
}

static void auo_health_work(struct work_struct *work)
{
	auo_health_update(container_of(work, struct auo_health, work.work));
}

static irqreturn_t auo_health_irq(int irq, void *data)
{
	auo_health_schedule(data, 0);

	return IRQ_HANDLED;
}

int auo_health_get(struct auo_health *health, struct device *dev,
		   struct backlight_device *backlight)
{
	unsigned long flags = IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING | IRQF_NO_AUTOEN;
	int irq;

	health->dev = dev;
	health->backlight = backlight;
	mutex_init(&health->lock);
	INIT_DELAYED_WORK(&health->work, auo_health_work);

	health->det = devm_gpiod_get_optional(dev, "det", GPIOD_IN);
	if (IS_ERR(health->det))
		return dev_err_probe(dev, PTR_ERR(health->det), "det-gpios is not available\n");
	if (!health->det)
		return 0;

	irq = gpiod_to_irq(health->det);
	if (irq == -EPROBE_DEFER)
		return dev_err_probe(dev, irq, "the interrupt of det-gpios is not available\n");

	/* A pin with no interrupt, or none for both edges, is polled. */
	if (irq > 0 && devm_request_any_context_irq(dev, irq, auo_health_irq, flags, dev_name(dev),
						    health) >= 0)
		health->irq = irq;

	return 0;
}

/* The caller serialises start and stop, and alternates them. */
void auo_health_start(struct auo_health *health)
{
	if (!health->det)
		return;

	mutex_lock(&health->lock);
	health->running = true;
	health->seen = AUO_STATUS_OFF;
	mutex_unlock(&health->lock);

	if (health->irq)
		enable_irq(health->irq);
	auo_health_schedule(health, 0);
}

void auo_health_stop(struct auo_health *health)
{
	if (!health->det)
		return;

	if (health->irq)
		disable_irq(health->irq);

	mutex_lock(&health->lock);
	health->running = false;
	auo_health_report(health, AUO_STATUS_OFF);
	mutex_unlock(&health->lock);

	cancel_delayed_work_sync(&health->work);
}

/* Samples first, as the brightness may have gone to 0 without DET moving. */
const char *auo_health_read(struct auo_health *health)
{
	return auo_status_names[auo_health_update(health)];
}
