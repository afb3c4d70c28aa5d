"""Reads a workbook's cells as they are shown. Calamine gives the text, and a module for each format what it drops."""
