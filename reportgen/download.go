package reportgen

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
)

// A Download is a file that is handed over, and not stored. Its name is safe on every system.
type Download struct {
	Name    string
	Content []byte
}

// ForAuditor packs into one ZIP the original as it is stored, its translation if
// the language is not that of record, the data that it carries, and the result
// of verifying it now. The texts for the auditor are in that language.
func (o *Original) ForAuditor(language string, trust *Trust) (Download, error) {
	words, err := locales.Load(language)
	if err != nil {
		return Download{}, err
	}
	m, data, err := extracted(o.PDF)
	if err != nil {
		return Download{}, about(o.Path, err)
	}
	verification, err := Verify(o.PDF, trust, words)
	if err != nil {
		return Download{}, about(o.Path, err)
	}
	original := filepath.Base(o.Path)
	files := map[string][]byte{original: o.PDF, "verification.txt": notepadText(
		words.Text(locales.Msg("web.zip_verified").Text("File", original).Text("Time", clock(time.Now(), words)).Text("Release", Version)),
		"SHA-256: "+stampOf(o.PDF), "", verification.Text(words))}
	for name, content := range data {
		files["data/"+name] = content
	}
	guide := []locales.Message{locales.Msg("web.zip_original").Text("File", original)}
	if language != m.Language {
		switch report, err := o.translation(language); {
		case isMisread(err):
			guide = append(guide, locales.Msg("web.zip_no_translation").Nested("Reason", briefly(err)))
		case err != nil:
			return Download{}, err
		default:
			files[report.Name] = report.PDF
			if guide = append(guide, locales.Msg("web.zip_translation").Text("File", report.Name)); report.Untranslated > 0 {
				guide = append(guide, locales.Msg("web.zip_untranslated").Count(report.Untranslated))
			}
		}
	}
	guide = append(guide, locales.Msg("web.zip_data").Text("File", "data/"+m.Dataset), locales.Msg("web.zip_verification").Text("File", original))
	files["README.txt"] = paragraphs(words, guide...)
	return zipped(strings.TrimSuffix(control.FileName(m.Code, m.Version, language), ".pdf")+"_audit.zip", files)
}

// Download makes the key and stores nothing. A person's is a .p12 file. An
// authority's is a ZIP of that, its public certificate and a note on their use.
func (r KeyRequest) Download(words *locales.Catalogue) (Download, error) {
	made, err := r.make()
	if err != nil {
		return Download{}, err
	}
	name := strings.TrimSuffix(control.FileName(r.Name, "0", "x"), "_v0_x.pdf") // as safe as a report's
	if r.Authority != nil {
		return Download{name + ".p12", made.PKCS12}, nil
	}
	return zipped(name+".zip", map[string][]byte{name + ".p12": made.PKCS12, name + ".pem": made.PEM, "README.txt": paragraphs(words,
		locales.Msg("cli.key_made").Text("File", name+".p12").Text("Name", r.Name).Date("Date", made.Expires),
		locales.Msg("cli.key_certificate").Text("File", name+".pem"),
		locales.Msg("cli.key_fingerprint").Text("Fingerprint", made.Fingerprint), locales.Msg("cli.key_trust"))})
}

func paragraphs(words *locales.Catalogue, messages ...locales.Message) []byte {
	texts := make([]string, len(messages))
	for i, m := range messages {
		texts[i] = words.Text(m)
	}
	return notepadText(strings.Join(texts, "\n\n"))
}

// notepadText has the byte-order mark and the line ends that any Notepad reads.
func notepadText(lines ...string) []byte {
	return []byte("\ufeff" + strings.ReplaceAll(strings.Join(lines, "\n")+"\n", "\n", "\r\n"))
}

func zipped(name string, files map[string][]byte) (Download, error) {
	var content bytes.Buffer
	archive, now := zip.NewWriter(&content), time.Now()
	for _, path := range slices.Sorted(maps.Keys(files)) {
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: path, Method: zip.Deflate, Modified: now})
		if err == nil {
			_, err = entry.Write(files[path])
		}
		if err != nil {
			return Download{}, err
		}
	}
	err := archive.Close()
	return Download{name, content.Bytes()}, err
}
