# What all routes share. micronaut-openapi adds the routes, from the controllers and their Javadoc.
openapi: 3.0.1
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
    session: {type: apiKey, in: header, name: X-CSRF-Token, description: With the cookie that signing in sets}
  responses:
    Error:
      description: What went wrong
      content: {application/json: {schema: {type: object, properties: {error: {type: string}}}}}
