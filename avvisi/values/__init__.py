"""Small, strict readers of dates, times, numbers and codes. They know nothing of notices."""
