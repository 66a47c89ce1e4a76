"""What every figure is drawn with: shapes, symbols, dimensions and labels that find their place."""
