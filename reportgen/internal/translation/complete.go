package translation

import (
	"bytes"
	"errors"
	"path/filepath"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/disk"
)

// Path returns the file to which a language's translations are saved: the one
// that the user named, or else one in the given folder or in that of home.
func (s *Set) Path(home, language string) string {
	folder := s.places.Given
	if folder == "" {
		folder = filepath.Join(home, Folder)
	} else if info, err := s.places.Disk.Stat(folder); err == nil && !info.IsDir() ||
		errors.Is(err, disk.ErrMissing) && strings.EqualFold(filepath.Ext(folder), ".toml") {
		return folder
	}
	names, _ := s.places.Disk.List(folder) // writing will report it
	for _, name := range names {
		if LanguageOf(name) == language {
			return filepath.Join(folder, name)
		}
	}
	return filepath.Join(folder, language+".toml")
}

// Complete saves in a file every required text, and the translations known from
// elsewhere. It returns how many entries it added, and the texts still untranslated.
func (s *Set) Complete(path string, texts Texts, language string) (added int, remaining []string, err error) {
	if named := LanguageOf(path); named != "" && named != language {
		return 0, nil, disk.Fault(path, locales.Msg("control.translate_other_language").Text("Language", language))
	}
	if err := s.places.Disk.MakeFolder(filepath.Dir(path)); err != nil {
		return 0, nil, err
	}
	err = s.places.Disk.Update(path, func(content []byte) ([]byte, error) {
		before, err := Parse(path, content, language)
		if err != nil {
			return nil, err
		}
		after, count, err := before.completed(texts, s.ForRendering(texts.All, language))
		if err != nil {
			return nil, disk.About(path, err)
		}
		added, remaining = count, glossaryOf([]*File{after}, texts.Required).Missing(texts.Required)
		if bytes.Equal(after.Bytes(), before.Bytes()) {
			return content, nil // it keeps even its encoding
		}
		return after.Bytes(), nil
	})
	return added, remaining, err
}
