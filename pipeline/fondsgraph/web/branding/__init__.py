"""What makes the site the archive's own: its name, logo, colour and links."""
