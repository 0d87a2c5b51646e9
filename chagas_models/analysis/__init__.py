"""Questions that take many runs or a solution concept: game, sensitivity, calibration, evidence."""
