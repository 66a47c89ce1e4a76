"""From scanned pages to submissions: whose each page is, what it says, and what the teacher must see."""
