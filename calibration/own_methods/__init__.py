"""The laboratory's own methods: writing a definition, approving it, and its versions."""
