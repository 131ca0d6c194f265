-- The names of the game's fonts. All are drawn in the theme's own.

DEFAULTFONT, DIALOGFONT, TITLEFONT, UIFONT = "opensans", "opensans", "bp100", "bp50"
BUTTONFONT, HEADERFONT, CODEFONT, SMALLNUMBERFONT = "buttonfont", "hammerhead", "ptmono", "stint-small"
NUMBERFONT, BODYTEXTFONT = "stint-ucr", "stint-ucr"
NEWFONT, NEWFONT_SMALL = "spirequal", "spirequal_small"
NEWFONT_OUTLINE, NEWFONT_OUTLINE_SMALL = "spirequal_outline", "spirequal_outline_small"
CHATFONT, CHATFONT_OUTLINE = "bellefair", "bellefair_outline"
TALKINGFONT, TALKINGFONT_WORMWOOD, TALKINGFONT_HERMIT = "talkingfont", "talkingfont_wormwood", "talkingfont_hermit"
FALLBACK_FONT, FALLBACK_FONT_OUTLINE = "fallback_font", "fallback_font_outline"

FONTS = {}
DEFAULT_FALLBACK_TABLE, DEFAULT_FALLBACK_TABLE_OUTLINE = { FALLBACK_FONT }, { FALLBACK_FONT_OUTLINE }
