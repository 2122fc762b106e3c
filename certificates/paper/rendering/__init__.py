"""What reaches into WeasyPrint, which is pinned: fonts, speed, long documents, the edge seal."""
