package input

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

const (
	minWeightFlag = "min-weight"
	maxWeightFlag = "max-weight"
)

// threshold is one setting of --min-weight or --max-weight: W for all files, or FILE=W for one.
type threshold struct {
	flag    string
	setting string
}

func (f *Flags) thresholds() []threshold {
	var all []threshold
	for _, setting := range f.minWeights {
		all = append(all, threshold{flag: minWeightFlag, setting: setting})
	}
	for _, setting := range f.maxWeights {
		all = append(all, threshold{flag: maxWeightFlag, setting: setting})
	}
	return all
}

// split cuts at the last "=", since a file's name may have one too.
func (t threshold) split() (file, weight string, namesFile bool) {
	cut := strings.LastIndex(t.setting, "=")
	if cut < 0 {
		return "", t.setting, false
	}
	return t.setting[:cut], t.setting[cut+1:], true
}

// apply sets the threshold in each upload. Its file need only be in one of them.
func (t threshold) apply(uploads []*upload) error {
	file, number, namesFile := t.split()
	weight, err := strconv.ParseFloat(number, 64)
	if err != nil {
		return usage.Errorf("--%s %s: use a number, or FILE=NUMBER", t.flag, t.setting)
	}
	if !namesFile {
		for _, u := range uploads {
			t.set(u.read, weight)
		}
		return nil
	}
	found := false
	for _, u := range uploads {
		if read := u.optionsOfFile(file); read != nil {
			t.set(read, weight)
			found = true
		}
	}
	if !found {
		return usage.Errorf("--%s %s: %s is not among the files", t.flag, t.setting, file)
	}
	return nil
}

func (t threshold) set(read *pb.ReadOptions, weight float64) {
	if t.flag == minWeightFlag {
		read.MinWeight = &weight
	} else {
		read.MaxWeight = &weight
	}
}

// optionsOfFile returns the own options of the first file with this path or base name, or nil if
// there is no such file.
func (u *upload) optionsOfFile(name string) *pb.ReadOptions {
	i := slices.IndexFunc(u.files, func(file client.File) bool {
		path := file.Info.GetName()
		return filepath.Clean(path) == filepath.Clean(name) || filepath.Base(path) == name
	})
	if i < 0 {
		return nil
	}
	info := u.files[i].Info
	if info.GetRead() == nil {
		info.Read = &pb.ReadOptions{}
	}
	return info.GetRead()
}

// onlyNamesFiles reports whether a flag is a threshold whose settings are all FILE=W.
func (f *Flags) onlyNamesFiles(flag string) bool {
	if flag != minWeightFlag && flag != maxWeightFlag {
		return false
	}
	for _, t := range f.thresholds() {
		_, _, namesFile := t.split()
		if t.flag == flag && !namesFile {
			return false
		}
	}
	return true
}
