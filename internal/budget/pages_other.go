//go:build !linux

package budget

func preferHugePages[T any]([]T) {}

func returnPages[T any]([]T) {}
