"""What each release wrote and offered, held against the present code. A frozen folder is never changed."""
