package sheet

import (
	"bytes"
	"strings"

	"github.com/ifv/ifv/locales"
)

func isZip(content []byte) bool {
	return bytes.HasPrefix(content, []byte("PK\x03\x04")) || bytes.HasPrefix(content, []byte("PK\x05\x06"))
}

func isCompoundFile(content []byte) bool { return bytes.HasPrefix(content, []byte("\xd0\xcf\x11\xe0")) }

// isBareBIFF knows the first record of Excel's binary format in any version. Up
// to Excel 4 it had no container, and some instruments still write it so.
func isBareBIFF(content []byte) bool {
	return len(content) >= 8 && content[0] == 0x09 && bytes.ContainsRune([]byte{0, 2, 4, 8}, rune(content[1])) &&
		content[2] >= 4 && content[2] <= 20 && content[3] == 0
}

// refuseMarkup knows the web pages and XML that some programs export under the name .xls.
func refuseMarkup(text string) error {
	start := strings.TrimSpace(strings.ToLower(text[:min(len(text), 200)]))
	for _, opening := range []string{"<!doctype", "<html", "<head", "<meta", "<body", "<style", "<div", "<table", "<?xml", "mime-version:"} {
		if strings.HasPrefix(start, opening) {
			return locales.Msg("sheet.markup")
		}
	}
	return nil
}
