"""Exporters for nbconvert that keep the displays whole, and their way into the File menu."""
