"""The cover of each publisher."""
