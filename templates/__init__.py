"""The built-in Jinja2 templates, shipped as `generator.templates`."""
