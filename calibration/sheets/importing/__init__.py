"""From a sheet that was read to stored records: previews, and the imports themselves."""
