package disk

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/ifv/ifv/locales"
)

func TestReadNamed(t *testing.T) {
	root := t.TempDir()
	path := filepath.Join(root, ".Día 1", "Results.csv")
	if err := errors.Join(os.Mkdir(filepath.Dir(path), 0o700), os.WriteFile(path, []byte("20.4"), 0o600)); err != nil {
		t.Fatal(err)
	}
	for _, d := range []Disk{{}, {Root: root}} {
		content, found, err := d.ReadNamed(filepath.Join(root, ".DI\u0301A 1", "results.CSV"), 4)
		if err != nil || string(content) != "20.4" || FoldName(found) != FoldName(path) {
			t.Errorf("root %q: got %q from %q, %v", d.Root, content, found, err)
		}
		if _, _, err := d.ReadNamed(path, 3); !errors.Is(err, locales.Msg("dataset.file_too_large")) {
			t.Errorf("root %q: beyond the limit, got %v", d.Root, err)
		}
	}
}
