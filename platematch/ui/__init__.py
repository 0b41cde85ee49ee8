"""A local page. It turns a form into a command, runs that, and shows what it wrote."""
