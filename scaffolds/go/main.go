package main

import (
	"log"
	"net/http"
	"os"

	"github.com/graph-gophers/graphql-go/relay"

	"__NAME__/graph"
)

func main() {
	schema, err := graph.NewSchema(&graph.Resolver{})
	if err != nil {
		log.Fatal(err)
	}
	port := os.Getenv("PORT")
	if port == "" {
		port = "4000"
	}
	http.Handle("/graphql", &relay.Handler{Schema: schema})
	log.Printf("Serving http://127.0.0.1:%s/graphql", port)
	log.Fatal(http.ListenAndServe("127.0.0.1:"+port, nil))
}
