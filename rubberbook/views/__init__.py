"""Figures, plots, explorers and calculators."""
