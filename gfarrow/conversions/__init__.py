"""From any format to any other. routes.py says how the modules here fit together."""
