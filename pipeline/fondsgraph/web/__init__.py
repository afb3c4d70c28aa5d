"""What runs on a web server: the public site, the protocols and the workbench."""
