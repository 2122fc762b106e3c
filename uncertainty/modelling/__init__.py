"""Measurement models that are written as text: their equations, inputs and budgets."""
