package reportgen

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/ifv/ifv/locales"
)

// must returns a value, or fails the test with a panic that shows the error.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func noError(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantMessage(t testing.TB, err error, id string) {
	t.Helper()
	if !errors.Is(err, locales.Msg(id)) {
		t.Fatalf("got %v, want the message %s", err, id)
	}
}

// nitrate copies the test dataset into a folder of its own, and returns its path.
func nitrate(t testing.TB) string {
	t.Helper()
	folder := filepath.Join(t.TempDir(), "data")
	noError(t, os.CopyFS(folder, os.DirFS("testdata/nitrate")))
	return filepath.Join(folder, "nitrate.toml")
}

func beside(path, name string) string {
	return filepath.Join(filepath.Dir(path), filepath.FromSlash(name))
}

func put(t testing.TB, path, content string) string {
	t.Helper()
	noError(t, os.MkdirAll(filepath.Dir(path), 0o777))
	noError(t, os.WriteFile(path, []byte(content), 0o666))
	return path
}

// variant writes a file with pairs of texts replaced, under a name that may be its own.
func variant(t testing.TB, path, name string, pairs ...string) string {
	t.Helper()
	text := string(must(os.ReadFile(path)))
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(text, pairs[i]) {
			t.Fatalf("%s lacks %q", path, pairs[i])
		}
		text = strings.Replace(text, pairs[i], pairs[i+1], 1)
	}
	return put(t, beside(path, name), text)
}

func alter(t testing.TB, path string, pairs ...string) {
	t.Helper()
	variant(t, path, filepath.Base(path), pairs...)
}

func loadAndAssess(path string, options Options) (*Assessment, error) {
	d, err := Load(path, options)
	if err != nil {
		return nil, err
	}
	return Assess(d)
}

func assessed(path string) *Assessment { return must(loadAndAssess(path, Options{})) }

func rendered(path, language string, options Options) *Report {
	return must(Render(must(loadAndAssess(path, options)), language))
}

func issued(t testing.TB, path string) string {
	t.Helper()
	pdf, _, err := Issue(assessed(path))
	noError(t, err)
	return pdf
}

func filesUnder(folder string) (names []string) {
	_ = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, _ error) error {
		if entry != nil && !entry.IsDir() {
			names = append(names, name)
		}
		return nil
	})
	return names
}

// staffKey makes an authority and a key from it, once, since passwords are slow on purpose.
var staffKey = sync.OnceValues(func() (*Key, *Trust) {
	const password = "only for this test"
	folder := must(os.MkdirTemp("", "keys"))
	defer func() { _ = os.RemoveAll(folder) }()
	authority, staff := filepath.Join(folder, "lab.p12"), filepath.Join(folder, "staff.p12")
	certificate := must(CreateKey(authority, KeyRequest{Name: "Laboratory", Password: password}, Options{}))
	must(CreateKey(staff, KeyRequest{Name: "Analista", Password: password, Authority: must(OpenKey(authority, password, Options{}))}, Options{}))
	return must(OpenKey(staff, password, Options{})), must(LoadTrust(certificate.File, Options{}))
})
