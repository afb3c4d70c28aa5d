"""What the writers of XML share."""
