package audit

import (
	"archive/zip"
	"bytes"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/translation"
)

// Pack zips for an auditor an issued original, the text of its verification, the
// data that it carries and, if the language is another, its translation by the
// present files of the datasets' folder. It returns the ZIP and its name.
func Pack(path string, pdf []byte, verification, folder, root string, words *locales.Catalogue) (string, []byte, error) {
	manifest, data, err := control.Extracted(pdf)
	if err != nil {
		return "", nil, disk.About(path, err)
	}
	original, language := filepath.Base(path), words.Language()
	verified := locales.Msg("web.zip_verified").Text("File", original).Text("Time", Clock(time.Now(), words)).Text("Release", control.Version)
	files := map[string][]byte{original: pdf, "verification.txt": notepadText(words.Text(verified), "SHA-256: "+register.Digest(pdf), "", verification)}
	for name, content := range data {
		files["data/"+name] = content
	}
	guide := []locales.Message{locales.Msg("web.zip_original").Text("File", original)}
	if language != manifest.Language {
		switch report, err := translate(path, control.Options{Root: root, Content: pdf}, folder, language); {
		case control.IsMisread(err):
			guide = append(guide, locales.Msg("web.zip_no_translation").Nested("Reason", control.Briefly(err)))
		case err != nil:
			return "", nil, err
		default:
			files[report.Name] = report.PDF
			if guide = append(guide, locales.Msg("web.zip_translation").Text("File", report.Name)); report.Untranslated > 0 {
				guide = append(guide, locales.Msg("web.zip_untranslated").Count(report.Untranslated))
			}
		}
	}
	guide = append(guide, locales.Msg("web.zip_data").Text("File", "data/"+manifest.Dataset), locales.Msg("web.zip_verification").Text("File", original))
	content, err := Zip(files, words, guide...)
	return strings.TrimSuffix(register.FileName(manifest.Code, manifest.Version, language), ".pdf") + "_audit.zip", content, err
}

func translate(path string, options control.Options, folder, language string) (*control.Report, error) {
	if folder = filepath.Join(folder, translation.Folder); options.Disk().IsFolder(folder) {
		options.Translations = folder
	}
	a, err := control.Open(path, options)
	if err != nil {
		return nil, err
	}
	return a.Render(language)
}

// notepadText has the byte-order mark and the line ends that any Notepad reads.
func notepadText(lines ...string) []byte {
	return []byte("\ufeff" + strings.ReplaceAll(strings.Join(lines, "\n")+"\n", "\n", "\r\n"))
}

// Zip packs files with a README.txt of the given paragraphs.
func Zip(files map[string][]byte, words *locales.Catalogue, guide ...locales.Message) ([]byte, error) {
	paragraphs := make([]string, len(guide))
	for i, m := range guide {
		paragraphs[i] = words.Text(m)
	}
	files["README.txt"] = notepadText(strings.Join(paragraphs, "\n\n"))
	var content bytes.Buffer
	archive, now := zip.NewWriter(&content), time.Now()
	for _, path := range slices.Sorted(maps.Keys(files)) {
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: path, Method: zip.Deflate, Modified: now})
		if err == nil {
			_, err = entry.Write(files[path])
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return content.Bytes(), err
}
