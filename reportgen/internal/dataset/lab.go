package dataset

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"image/jpeg"
	"image/png"

	"github.com/ifv/ifv/locales"
)

const maxLogoSide = 4000 // pixels

func (l *Lab) keys() []*key {
	return keysOf("lab", name("name", &l.Name).required(), name("address", &l.Address),
		name("accreditation", &l.Accreditation), bind("logo", FileKey, &l.Logo, (*table).logo))
}

func (t *table) logo(key string) []byte {
	n := t.get(key)
	if isBlank(n) {
		return nil
	}
	file := t.file(n)
	if file == nil {
		return nil
	}
	measure, decode := jpeg.DecodeConfig, jpeg.Decode
	if bytes.HasPrefix(file.content, []byte("\x89PNG")) {
		measure, decode = png.DecodeConfig, png.Decode
	}
	size, err := measure(bytes.NewReader(file.content))
	if err == nil && max(size.Width, size.Height) > maxLogoSide {
		t.fail(n, locales.Msg("dataset.logo_too_large").Text("File", file.display).Int("Limit", maxLogoSide))
		return nil
	}
	if err == nil {
		_, err = decode(bytes.NewReader(file.content))
	}
	if err != nil || min(size.Width, size.Height) == 0 {
		t.fail(n, locales.Msg("dataset.bad_logo").Text("File", file.display))
		return nil
	}
	sum := sha256.Sum256(file.content)
	t.note(key, ImageEntry, hex.EncodeToString(sum[:]))
	return file.content
}
