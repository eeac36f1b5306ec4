module __NAME__

go 1.19

require github.com/graph-gophers/graphql-go v1.5.0
