import struct
import zipfile
import zlib

from PIL import Image

from graders.scanning.files import Picture, pictures_in


def test_every_page_of_every_kind_of_file_is_found_and_a_bad_one_stops_nothing(tmp_path):
    page = Image.new("RGB", (60, 80), "white")
    page.save(tmp_path / "a.pdf", save_all=True, append_images=[page])
    page.save(tmp_path / "b.tiff", save_all=True, append_images=[page])
    page.save(tmp_path / "c.jpg")
    Image.new("RGBA", (60, 80)).save(tmp_path / "d.png")  # clear, over black
    (tmp_path / "e.jpg").write_bytes((tmp_path / "c.jpg").read_bytes()[:200])
    (tmp_path / "f.txt").write_text("notes", encoding="utf-8")
    with zipfile.ZipFile(tmp_path / "g.zip", "w") as archive:
        archive.write(tmp_path / "c.jpg", "inner/c.jpg")
        archive.writestr("__MACOSX/c.jpg", "")
    found = {one.name.partition("/")[2]: one for one in pictures_in(tmp_path)}
    pictures = {name: one for name, one in found.items() if isinstance(one, Picture)}
    assert list(pictures) == [
        *(f"{name}, page {page}" for name in ("a.pdf", "b.tiff") for page in (1, 2)),
        *("c.jpg", "d.png", "g.zip/inner/c.jpg"),
    ]
    assert all(picture.grey.mean() > 250 for picture in pictures.values())
    assert set(found) - set(pictures) == {"e.jpg", "f.txt"}


def test_an_oversized_picture_is_refused_by_its_heading_alone(tmp_path):
    def chunk(content):
        return (
            struct.pack(">I", len(content) - 4) + content + struct.pack(">I", zlib.crc32(content))
        )

    for side in (10_000, 60_000):
        heading = chunk(b"IHDR" + struct.pack(">IIBBBBB", side, side, 8, 0, 0, 0, 0))
        (tmp_path / "huge.png").write_bytes(b"\x89PNG\r\n\x1a\n" + heading + chunk(b"IDAT"))
        (refusal,) = pictures_in(tmp_path / "huge.png")
        assert "more than 70 million pixels" in refusal.cause


def test_black_and_white_is_known_in_any_file_and_at_any_size(tmp_path):
    grey = Image.radial_gradient("L").resize((300, 3400))
    stark = grey.point(lambda shade: 255 * (shade > 128))
    for ending in ("jpg", "pdf", "tiff"):
        grey.save(tmp_path / f"grey.{ending}")
        stark.save(tmp_path / f"stark.{ending}")
    assert [picture.two_tone for picture in pictures_in(tmp_path)] == [False] * 3 + [True] * 3
