// Package graph holds the types and the resolvers of the GraphQL API.
package graph

import (
	_ "embed"
	"fmt"

	graphql "github.com/graph-gophers/graphql-go"
)

//go:embed schema.graphql
var sdl string

// Resolver has a method for each root field. Add the database here.
type Resolver struct{}

// NewSchema fails if any resolver does not fit its field.
func NewSchema(root *Resolver) (*graphql.Schema, error) {
	return graphql.ParseSchema(sdl, root, graphql.UseFieldResolvers(), graphql.UseStringDescriptions())
}

func notImplemented(coordinate string) error {
	return fmt.Errorf("%s is not implemented", coordinate)
}
