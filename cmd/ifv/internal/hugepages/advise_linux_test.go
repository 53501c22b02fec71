package hugepages

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"unsafe"
)

var kept []byte

func init() { kept = make([]byte, 8<<20) }

func TestTheHeapGrowsIntoAdvisedMemory(t *testing.T) {
	mappings, err := os.ReadFile("/proc/self/smaps")
	if _, absent := os.Stat("/sys/kernel/mm/transparent_hugepage"); err != nil || absent != nil {
		t.Skip("this kernel has no transparent huge pages")
	}
	address, inside := uintptr(unsafe.Pointer(&kept[len(kept)-1])), false
	for line := range strings.Lines(string(mappings)) {
		var from, to uintptr
		if n, _ := fmt.Sscanf(line, "%x-%x", &from, &to); n == 2 {
			inside = from <= address && address < to
		} else if inside && strings.HasPrefix(line, "VmFlags:") && strings.Contains(line, " hg") {
			return
		}
	}
	t.Errorf("the mapping of %#x has no advice", address)
}
