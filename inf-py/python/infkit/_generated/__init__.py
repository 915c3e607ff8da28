"""Generated from docs/schema.json by scripts/generate/generate_python.py. Do not edit."""
