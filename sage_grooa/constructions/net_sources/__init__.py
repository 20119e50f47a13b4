"""One construction of nets a module, the rules that combine them, and the choice among them."""
