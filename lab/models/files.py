from django.db import models


class StoredFile(models.Model):
    """A file in the data folder, kept under the hash of its bytes and so never changed."""

    sha256 = models.CharField(max_length=64, db_index=True)
    name = models.CharField(max_length=255)
    content_type = models.CharField(max_length=100)
    size = models.PositiveBigIntegerField()
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"{self.name} ({self.sha256[:12]})"


def optional_file(verbose_name: object) -> models.ForeignKey:
    return models.ForeignKey(
        StoredFile,
        models.PROTECT,
        verbose_name=verbose_name,  # type: ignore[arg-type]
        null=True,
        blank=True,
        related_name="+",
    )
