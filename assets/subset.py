"""Makes the compressed faces beside this file. Needs fontTools, fonts-cmu and fonts-liberation2."""

import gzip
import io
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

INSTALLED = Path("/usr/share/fonts/truetype")
STYLES = ["Regular", "Bold", "Italic", "BoldItalic"]
FAMILIES = {
    "Serif": [f"cmu/cmun{code}.ttf" for code in ["rm", "bx", "ti", "bi"]],
    "Sans": [f"liberation2/LiberationSans-{style}.ttf" for style in STYLES],
    "Mono": [f"cmu/cmun{code}.ttf" for code in ["tt", "tb", "it", "tx"]],
}
# Latin with Vietnamese, Greek, Cyrillic, and punctuation.
USUAL = (
    "20-7E,A0-17F,1A0-1A1,1AF-1B0,1CD-1DC,218-21B,300-30C,323,384-3CE,400-45F,490-491,"
    "1EA0-1EF9,2010-2026,20AC,2116,2122,2212"
)
# Phonetics and rarer letters, which the serif's other styles borrow from its regular.
RARE = "180-2FF,30D-33F,492-4FF,1E00-1E9F,1F00-1FFF"


def make(source: Path, family: str, style: str) -> bytes:
    font = TTFont(source, recalcTimestamp=False)
    options = subset.Options(hinting=False, layout_features=[], notdef_outline=True)
    options.drop_tables += ["GSUB", "GPOS", "GDEF", "kern", "FFTM", "gasp"]
    options.name_IDs = [0, 1, 2, 4, 6]
    ranges = f"{USUAL},{RARE}" if (family, style) == ("TreeplotSerif", "Regular") else USUAL
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=subset.parse_unicodes(ranges))
    subsetter.subset(font)
    # The licence reserves the fonts' own names for unchanged copies.
    names = {1: family, 2: style, 4: f"{family} {style}", 6: f"{family}-{style}"}
    for record in font["name"].names:
        record.string = names.get(record.nameID, record.string)
    data = io.BytesIO()
    font.save(data)
    return data.getvalue()


for kind, sources in FAMILIES.items():
    for style, source in zip(STYLES, sources, strict=True):
        face = make(INSTALLED / source, f"Treeplot{kind}", style)
        target = Path(__file__).with_name(f"Treeplot{kind}-{style}.ttf.gz")
        target.write_bytes(gzip.compress(face, mtime=0))
