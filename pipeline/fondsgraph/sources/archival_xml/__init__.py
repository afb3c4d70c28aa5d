"""What the readers of EAD and EAC-CPF share: attributes, prose and the control section."""
