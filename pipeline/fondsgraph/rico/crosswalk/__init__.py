"""The crosswalk, declared once. It drives lifting, lowering, the shapes for fields and the table in the docs."""
