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

var labKeys = []string{"name", "address", "accreditation", "logo"}

func (l *loader) decodeLab(top *table) {
	t := l.lab
	if t == nil {
		if !l.mayLack("lab") {
			top.require("lab")
		}
		return
	}
	t.require("name")
	l.dataset.Lab = Lab{Name: t.name("name"), Address: t.name("address"), Accreditation: t.name("accreditation"), Logo: t.logo()}
}

func (t *table) logo() []byte {
	n := t.get("logo")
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
	t.note("logo", ImageEntry, hex.EncodeToString(sum[:]))
	return file.content
}
