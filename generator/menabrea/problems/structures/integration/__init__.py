"""A straight beam worked by double integration."""
