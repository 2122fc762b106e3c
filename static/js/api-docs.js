SwaggerUIBundle({
  dom_id: "#reference",
  url: document.getElementById("reference").dataset.schema,
  deepLinking: true,
  validatorUrl: null, // its default is a service on the internet
});
