"""Reads the dates of a photograph or scan. Its pixels are never decoded."""

from typing import IO

from PIL import ExifTags, Image, UnidentifiedImageError

from fondsgraph.files.inspection.notes import Notes, moment_in

Image.MAX_IMAGE_PIXELS = None


def read_image(stream: IO[bytes], notes: Notes) -> None:
    try:
        image = Image.open(stream, formats=("JPEG", "TIFF", "PNG", "WEBP"))
    except UnidentifiedImageError:  # its message has the whole path on this computer
        raise ValueError("the head of the image cannot be read") from None
    with image:
        if image.format == "PNG" and "exif" not in image.info:  # to look further, Pillow would decode it
            return
        general = image.getexif()
        tags = {**general, **general.get_ifd(ExifTags.IFD.Exif)}
    taken, digitised, changed = (
        moment_in(str(tags.get(tag)))
        for tag in (ExifTags.Base.DateTimeOriginal, ExifTags.Base.DateTimeDigitized, ExifTags.Base.DateTime)
    )
    notes.set_dates("EXIF", taken or digitised, changed)
