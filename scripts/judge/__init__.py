# SPDX-License-Identifier: GPL-2.0-only
"""The waveform judge. It needs only the standard library, and nothing of the driver."""
