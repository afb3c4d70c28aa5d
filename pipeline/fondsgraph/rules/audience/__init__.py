"""What is not public: marking it, and withholding what is marked."""
