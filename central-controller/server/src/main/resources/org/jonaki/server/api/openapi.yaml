openapi: 3.1.0
info:
  title: Jonaki controller
  version: "1"
  description: >-
    A figure that is not known is null. Times are UTC. Later versions may add keys and words. Any route may answer 401,
    403, 413 or 429: docs/security.md has the roles and the limits.
security: [{token: []}, {session: []}]

paths:
  /health:
    get:
      summary: Whether the controller is in command
      security: []
      responses:
        "200": {description: "`{\"status\": \"ready\"}`"}
        "503": {description: "`status` is no-broker, listening, standing-by or stalled"}
  /api/v1/status:
    get:
      summary: The village in a few figures
      responses:
        "200": {description: Of the last control step, content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        "503": {$ref: "#/components/responses/Error"}
  /api/v1/sources:
    get:
      summary: The arrays, batteries and gensets
      responses:
        "200": {description: By kind, content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Source"}}}}}}}
        "503": {$ref: "#/components/responses/Error"}
  /api/v1/breakers:
    get:
      summary: The breakers of grids, feeders and ties
      responses:
        "200": {description: In the order of closing, content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Breaker"}}}}}}}
        "503": {$ref: "#/components/responses/Error"}
  /api/v1/cpus:
    get:
      summary: The CPUs, with what each has gone without
      responses:
        "200": {description: "Those of the site file, then those that have been approved", content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Cpu"}}}}}}}
        "503": {$ref: "#/components/responses/Error"}
  /api/v1/cpus/{cpu}/intervals:
    get:
      summary: A CPU's meter intervals
      parameters:
        - {$ref: "#/components/parameters/Cpu"}
        - {name: after, in: query, description: The id of the last one that you have, schema: {type: integer, default: 0}}
      responses:
        "200": {description: "Up to 1,000, in the order of arrival", content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Interval"}}}}}}}
        "400": {$ref: "#/components/responses/Error"}
        "404": {$ref: "#/components/responses/Error"}
  /api/v1/overrides:
    get:
      summary: The overrides, lock-outs and emergency stop that are in force
      responses:
        "200": {description: The oldest first, content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Override"}}}}}}}
        "503": {$ref: "#/components/responses/Error"}
  /api/v1/alarms:
    get:
      summary: The alarms that stand, or that nobody has seen
      responses:
        "200": {description: The most urgent first, content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Alarm"}}}}}}}
        "503": {$ref: "#/components/responses/Error"}
  /api/v1/audit:
    get:
      summary: Who did what, and why
      parameters:
        - {name: before, in: query, description: The id of the oldest entry that you have, schema: {type: integer}}
      responses:
        "200": {description: "Up to 200, the newest first", content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Deed"}}}}}}}
        "400": {$ref: "#/components/responses/Error"}
  /api/v1/actions:
    post:
      summary: Ask something of the controller
      description: 400 is a request that is wrong at any time, and 409 one that is wrong now. After 507 it is in force, but a restart would undo it.
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Request"}}}}
      responses:
        "200": {description: In force and stored, content: {application/json: {schema: {properties: {done: {type: string}, note: {type: string}}}}}}
        "202": {description: "The same, but stored only, as the controller is not in command"}
        "400": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
        "503": {$ref: "#/components/responses/Error"}
        "507": {$ref: "#/components/responses/Error"}
  /api/v1/join-codes:
    post:
      summary: Make a code with which one CPU can join
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Invitation"}}}}
      responses:
        "201": {description: "The code is shown only now", content: {application/json: {schema: {properties: {code: {type: string}, expires: {type: string, format: date-time}, cpu: {type: [string, "null"]}, qr_svg: {type: string}}}}}}
        "400": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
    delete:
      summary: Cancel every code that has not been used
      responses:
        "204": {description: Done}
  /api/v1/enrolments:
    post:
      summary: Give a CPU its certificate, or renew it. Agents call this; docs/protocol.md has the form
      security: []
      responses:
        "200": {description: "A grant"}
        "400": {$ref: "#/components/responses/Error"}
        "403": {$ref: "#/components/responses/Error"}
  /api/v1/register:
    get:
      summary: Every CPU that has joined
      responses:
        "200": {description: "By id", content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Member"}}}}}}}
  /api/v1/cpus/{cpu}:
    get:
      summary: One CPU that has joined
      parameters:
        - {$ref: "#/components/parameters/Cpu"}
      responses:
        "200": {description: "Its entry", content: {application/json: {schema: {$ref: "#/components/schemas/Member"}}}}
        "404": {$ref: "#/components/responses/Error"}
  /api/v1/cpus/{cpu}/approve:
    post:
      summary: Let a CPU into the village, or change what it was given
      parameters:
        - {$ref: "#/components/parameters/Cpu"}
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Approval"}}}}
      responses:
        "200": {description: "Its entry", content: {application/json: {schema: {$ref: "#/components/schemas/Member"}}}}
        "400": {$ref: "#/components/responses/Error"}
        "404": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
  /api/v1/cpus/{cpu}/revoke:
    post:
      summary: Stop trusting a CPU's key
      parameters:
        - {$ref: "#/components/parameters/Cpu"}
      responses:
        "200": {description: "Its entry", content: {application/json: {schema: {$ref: "#/components/schemas/Member"}}}}
        "404": {$ref: "#/components/responses/Error"}
  /api/v1/cpus/{cpu}/retire:
    post:
      summary: Take a connection out of the village
      parameters:
        - {$ref: "#/components/parameters/Cpu"}
      responses:
        "200": {description: "Its entry", content: {application/json: {schema: {$ref: "#/components/schemas/Member"}}}}
        "404": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
  /api/v1/cpus/{cpu}/settings:
    get:
      summary: A CPU's settings
      parameters:
        - {$ref: "#/components/parameters/Cpu"}
        - {name: version, in: query, description: "One of the last 20, in place of the latest", schema: {type: integer}}
      responses:
        "200": {description: "An agent file", content: {application/json: {schema: {properties: {version: {type: integer}, text: {type: string}}}}}}
        "404": {$ref: "#/components/responses/Error"}
    put:
      summary: Give a CPU new settings. Its entry then shows whether it took them
      parameters:
        - {$ref: "#/components/parameters/Cpu"}
      requestBody: {content: {application/json: {schema: {required: [text], properties: {text: {type: string}}}}}}
      responses:
        "200": {description: "Its entry", content: {application/json: {schema: {$ref: "#/components/schemas/Member"}}}}
        "400": {$ref: "#/components/responses/Error"}
        "404": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
  /api/v1/cpus/{cpu}/commissioning:
    get:
      summary: The results of a CPU's commissioning
      parameters:
        - {$ref: "#/components/parameters/Cpu"}
      responses:
        "200": {description: "The last 20, the newest first", content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Trial"}}}}}}}
        "404": {$ref: "#/components/responses/Error"}
    post:
      summary: Begin the checks, which switch each relay off for a few seconds
      parameters:
        - {$ref: "#/components/parameters/Cpu"}
      requestBody: {content: {application/json: {schema: {properties: {critical: {type: boolean, description: Also switch the first category}}}}}}
      responses:
        "202": {description: "The first item is the one that has begun", content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Trial"}}}}}}}
        "404": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
  /api/v1/demo/cpus:
    post:
      summary: In the demo, switch on a new simulated CPU
      requestBody: {content: {application/json: {schema: {required: [code], properties: {code: {type: string}}}}}}
      responses:
        "202": {description: "It joins within seconds"}
        "400": {$ref: "#/components/responses/Error"}
        "404": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
  /api/v1/demo/mishaps:
    post:
      summary: In the demo, bring a trouble on the village, or mend it
      requestBody: {content: {application/json: {schema: {required: [mishap], properties: {mishap: {enum: [cloud, low-battery, genset-trip, line-fault]}, mended: {type: boolean}}}}}}
      responses:
        "204": {description: "Done"}
        "400": {$ref: "#/components/responses/Error"}
        "404": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
  /api/v1/shedding-order:
    get:
      summary: The categories, the most important first
      responses:
        "200": {description: "As categories"}
    put:
      summary: Set which loads go first in a shortage. The first category stays first
      requestBody: {content: {application/json: {schema: {required: [categories, why], properties: {categories: {type: array, items: {type: string}}, why: {type: string}}}}}}
      responses:
        "200": {description: "It is on disk, and in force from the next step"}
        "400": {$ref: "#/components/responses/Error"}
  /api/v1/session:
    post:
      summary: Sign in
      security: []
      requestBody: {content: {application/json: {schema: {required: [name, password], properties: {name: {type: string}, password: {type: string}}}}}}
      responses:
        "200": {description: "Sets the cookie", content: {application/json: {schema: {$ref: "#/components/schemas/Session"}}}}
        "401": {$ref: "#/components/responses/Error"}
        "429": {$ref: "#/components/responses/Error"}
    get:
      summary: Who is calling
      responses:
        "200": {description: "A person or a token", content: {application/json: {schema: {$ref: "#/components/schemas/Session"}}}}
    delete:
      summary: Sign out
      responses:
        "204": {description: "Done"}
  /api/v1/session/password:
    put:
      summary: Change one's own password, which ends one's other sessions
      requestBody: {content: {application/json: {schema: {required: [old, new], properties: {old: {type: string}, new: {type: string}}}}}}
      responses:
        "200": {description: "Sets a new cookie", content: {application/json: {schema: {$ref: "#/components/schemas/Session"}}}}
        "400": {$ref: "#/components/responses/Error"}
        "401": {$ref: "#/components/responses/Error"}
  /api/v1/people:
    get:
      summary: The people who may sign in
      responses:
        "200": {description: "By name", content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Holder"}}}}}}}
  /api/v1/people/{name}:
    put:
      summary: Add a person, or change their role or password
      parameters:
        - {$ref: "#/components/parameters/Name"}
      requestBody: {content: {application/json: {schema: {properties: {new: {type: boolean, description: "Refuse a name that is taken"}, role: {$ref: "#/components/schemas/Role"}, password: {type: string, minLength: 10, maxLength: 200}}}}}}
      responses:
        "200": {description: "The person", content: {application/json: {schema: {$ref: "#/components/schemas/Holder"}}}}
        "400": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
    delete:
      summary: Remove a person
      parameters:
        - {$ref: "#/components/parameters/Name"}
      responses:
        "204": {description: "Done"}
        "404": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
  /api/v1/tokens:
    get:
      summary: The API's tokens
      responses:
        "200": {description: "By name, each with made", content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Holder"}}}}}}}
    post:
      summary: Make a token
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Holder"}}}}
      responses:
        "201": {description: "With token, which is shown only now", content: {application/json: {schema: {$ref: "#/components/schemas/Holder"}}}}
        "400": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
  /api/v1/tokens/{name}:
    delete:
      summary: Revoke a token
      parameters:
        - {$ref: "#/components/parameters/Name"}
      responses:
        "204": {description: "Done"}
        "404": {$ref: "#/components/responses/Error"}
  /api/v1/accounts:
    get:
      summary: "Every account"
      responses:
        "200": {description: "Customers by id, and then grids and ties", content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Account"}}}}}}}
    post:
      summary: "Open an account for a new customer at a CPU that has had one"
      requestBody: {content: {application/json: {schema: {required: [id, name, cpu], properties: {id: {type: string}, name: {type: string}, cpu: {type: string}, tariff: {type: string}, from: {type: string, format: date}, connection_fee: {type: boolean}}}}}}
      responses:
        "201": {description: "The account", content: {application/json: {schema: {$ref: "#/components/schemas/Account"}}}}
        "400": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
    put:
      summary: "Import customers"
      requestBody: {content: {text/csv: {}}}
      responses:
        "200": {description: "How many"}
        "400": {$ref: "#/components/responses/Error"}
  /api/v1/accounts/{id}:
    get:
      summary: "One account"
      parameters:
        - {$ref: "#/components/parameters/Account"}
      responses:
        "200": {description: "The account", content: {application/json: {schema: {$ref: "#/components/schemas/Account"}}}}
        "404": {$ref: "#/components/responses/Error"}
    put:
      summary: "Rename an account, or put it on another tariff"
      parameters:
        - {$ref: "#/components/parameters/Account"}
      requestBody: {content: {application/json: {schema: {properties: {name: {type: string}, tariff: {type: string}, from: {type: string, format: date}}}}}}
      responses:
        "200": {description: "The account", content: {application/json: {schema: {$ref: "#/components/schemas/Account"}}}}
        "400": {$ref: "#/components/responses/Error"}
        "404": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
  /api/v1/accounts/{id}/payments:
    post:
      summary: "Take a payment"
      parameters:
        - {$ref: "#/components/parameters/Account"}
        - {$ref: "#/components/parameters/Key"}
      requestBody: {content: {application/json: {schema: {required: [amount_minor], properties: {amount_minor: {type: integer, minimum: 1}, note: {type: string}}}}}}
      responses:
        "201": {description: "With balance_minor. A repeat gets the same answer", content: {application/json: {schema: {$ref: "#/components/schemas/Entry"}}}}
        "400": {$ref: "#/components/responses/Error"}
        "404": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
  /api/v1/accounts/{id}/payouts:
    post:
      summary: "Pay a customer what they have earned"
      parameters:
        - {$ref: "#/components/parameters/Account"}
        - {$ref: "#/components/parameters/Key"}
      requestBody: {content: {application/json: {schema: {required: [amount_minor], properties: {amount_minor: {type: integer, minimum: 1}, note: {type: string}}}}}}
      responses:
        "201": {description: "As for a payment", content: {application/json: {schema: {$ref: "#/components/schemas/Entry"}}}}
        "400": {$ref: "#/components/responses/Error"}
        "404": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
  /api/v1/accounts/{id}/corrections:
    post:
      summary: "Credit or debit an amount, or reverse an entry"
      parameters:
        - {$ref: "#/components/parameters/Account"}
        - {$ref: "#/components/parameters/Key"}
      requestBody: {content: {application/json: {schema: {required: [why], properties: {amount_minor: {type: integer}, reverses: {type: integer}, why: {type: string}}}}}}
      responses:
        "201": {description: "As for a payment", content: {application/json: {schema: {$ref: "#/components/schemas/Entry"}}}}
        "400": {$ref: "#/components/responses/Error"}
        "404": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
  /api/v1/accounts/{id}/entries:
    get:
      summary: "An account's entries in the ledger"
      parameters:
        - {$ref: "#/components/parameters/Account"}
        - {name: before, in: query, description: "The id of the oldest that you have", schema: {type: integer}}
        - {name: all, in: query, description: "Also those of its bills", schema: {type: boolean}}
      responses:
        "200": {description: "Up to 200, the newest first", content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Entry"}}}}}}}
        "404": {$ref: "#/components/responses/Error"}
  /api/v1/accounts/{id}/statements/{month}:
    get:
      summary: "A month's statement"
      parameters:
        - {$ref: "#/components/parameters/Account"}
        - {name: month, in: path, required: true, schema: {type: string, examples: [2027-01]}}
        - {name: format, in: query, schema: {enum: [json, csv]}}
      responses:
        "200": {description: "As JSON: opening_minor, items, closing_minor and remarks"}
        "400": {$ref: "#/components/responses/Error"}
        "404": {$ref: "#/components/responses/Error"}
  /api/v1/tariffs:
    get:
      summary: "Every version of every tariff that the books go by"
      responses:
        "200": {description: "With the site file's keys, and amounts as exact text"}
  /api/v1/books:
    get:
      summary: "What each of the operator's books has been credited"
      responses:
        "200": {description: "sales, generation, charges, cash and corrections", content: {application/json: {schema: {properties: {items: {type: array, items: {properties: {id: {type: string}, credit_minor: {type: integer}}}}}}}}}
  /api/v1/losses:
    get:
      summary: "What was supplied, against what was metered"
      parameters:
        - {name: from, in: query, description: "The first day (default: a week before today)", schema: {type: string}}
        - {name: to, in: query, description: "The last day (default: yesterday)", schema: {type: string}}
      responses:
        "200": {description: "The village, and then each feeder with a meter", content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Losses"}}}}}}}
        "400": {$ref: "#/components/responses/Error"}
  /api/v1/history:
    get:
      summary: "The village's figures over time"
      parameters:
        - {name: step, in: query, description: "How long each mean is", schema: {enum: [minute, quarter, hour]}}
        - {name: from, in: query, description: "A date or a time", schema: {type: string}}
        - {name: to, in: query, description: "The first moment that is left out", schema: {type: string}}
      responses:
        "200": {description: "By default the last day in quarters of an hour. Each item has time, and the figures of docs/history.md"}
        "400": {$ref: "#/components/responses/Error"}
  /api/v1/history/series.csv:
    get:
      summary: "The history as a series file"
      parameters:
        - {name: step, in: query, description: "How long each mean is", schema: {enum: [minute, quarter, hour]}}
        - {name: from, in: query, description: "A date or a time", schema: {type: string}}
        - {name: to, in: query, description: "The first moment that is left out", schema: {type: string}}
      responses:
        "200": {description: "By default all of it, by the hour"}
        "400": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
  /authority.crt:
    get:
      summary: The site's certificate authority
      security: []
      responses:
        "200": {description: PEM}
  /metrics:
    get:
      summary: "The village's figures for Prometheus"
      responses:
        "200": {description: "Text"}
  /api/v1/openapi.yaml:
    get:
      summary: This description
      responses:
        "200": {description: YAML}

components:
  securitySchemes:
    token: {type: http, scheme: bearer}
    session: {type: apiKey, in: header, name: X-CSRF-Token, description: With the cookie that signing in sets}
  parameters:
    Cpu: {name: cpu, in: path, required: true, schema: {type: string}}
    Account: {name: id, in: path, required: true, schema: {type: string}}
    Key: {name: Idempotency-Key, in: header, required: true, schema: {type: string, maxLength: 255}}
    Name: {name: name, in: path, required: true, schema: {type: string}}
  responses:
    Error: {description: What went wrong, content: {application/json: {schema: {properties: {error: {type: string}}}}}}
  schemas:
    Figure: {type: [number, "null"]}
    Request:
      required: [action, why]
      additionalProperties: false
      properties:
        action: {enum: [run, stop, limit, heat, open, shed, auto, lock-out, release, emergency-stop, resume, black-start, reset, serviced, acknowledge, clear]}
        subject: {type: string, description: "The id of a source, breaker, category or alarm"}
        kw: {type: number, description: "For run, limit and heat"}
        for: {type: string, description: "When an override expires, from 1s to 31d", examples: [90min]}
        by: {type: string, minLength: 1, maxLength: 200, description: "Only an administrator may name someone else"}
        why: {type: string, minLength: 1, maxLength: 200}
    Status:
      properties:
        time: {type: string, format: date-time}
        frequency_hz: {$ref: "#/components/schemas/Figure"}
        load_kw: {$ref: "#/components/schemas/Figure"}
        generation_kw: {$ref: "#/components/schemas/Figure"}
        pv_kw: {$ref: "#/components/schemas/Figure"}
        battery_kw: {$ref: "#/components/schemas/Figure"}
        genset_kw: {$ref: "#/components/schemas/Figure"}
        import_kw: {$ref: "#/components/schemas/Figure"}
        battery_soc: {$ref: "#/components/schemas/Figure"}
        cpus_online: {type: integer}
        cpus_total: {type: integer}
        shed: {type: array, items: {type: string}}
        rotating: {type: boolean}
        emergency_stop: {type: boolean}
        strategy: {type: string}
        fallback: {type: [string, "null"]}
        reason: {type: string}
    Source:
      properties:
        id: {type: string}
        kind: {type: string, examples: [pv, battery, genset]}
        state: {type: string, examples: [stopped, starting, running, stopping, fault, manual, unknown]}
        mode: {type: string, description: "auto, or the override's action"}
        kw: {$ref: "#/components/schemas/Figure"}
        soc: {$ref: "#/components/schemas/Figure"}
        locked_out: {type: boolean}
        fuel_level: {$ref: "#/components/schemas/Figure"}
        run_h: {type: number}
        since_service_h: {type: number}
    Breaker:
      properties:
        id: {type: string}
        kind: {type: string, examples: [feeder, grid, leading-tie, following-tie]}
        state: {type: string, examples: [closed, open, tripped, opened-by-hand, found-open, unknown]}
        phase: {type: string, examples: [closed, open, parked, energising, synchronising, left-open, given-up]}
        mode: {type: string, examples: [auto, open]}
        trips: {type: integer}
        dead: {type: boolean, description: Seen to be open with nothing live behind it. It is no substitute for testing the line}
        kw: {$ref: "#/components/schemas/Figure", description: Away from the main bus}
        voltage_v: {$ref: "#/components/schemas/Figure", description: On its far side}
        locked_out_by: {type: array, items: {type: string}}
        agreed_kw: {type: number, description: Of a tie}
    Cpu:
      properties:
        id: {type: string}
        name: {type: string}
        online: {type: boolean}
        load_kw: {$ref: "#/components/schemas/Figure"}
        shed: {type: array, items: {type: string}}
        missed_h: {description: "By category, fading over two weeks", additionalProperties: {type: number}}
    Interval:
      properties:
        billed_end: {type: string, format: date-time, description: "The same as end, unless that could not be believed"}
        id: {type: integer}
        series: {type: string}
        number: {type: integer}
        end: {type: string, format: date-time}
        length_ms: {type: integer}
        import_wh: {type: integer}
        export_wh: {type: integer}
        generation_wh: {type: integer}
        use_wh: {type: integer}
        notes: {type: array, items: {type: string}}
    Override:
      properties:
        action: {type: string}
        subject: {type: [string, "null"]}
        by: {type: string}
        why: {type: string}
        given: {type: string, format: date-time}
        until: {type: [string, "null"], format: date-time}
        kw: {$ref: "#/components/schemas/Figure"}
    Alarm:
      properties:
        id: {type: string}
        severity: {enum: [info, warning, critical]}
        text: {type: string}
        raised: {type: string, format: date-time}
        active: {type: boolean}
        acknowledged_by: {type: [string, "null"]}
    Deed:
      properties:
        id: {type: integer}
        time: {type: string, format: date-time}
        person: {type: boolean, description: False for the controller's own doings}
        by: {type: string}
        what: {type: string}
        why: {type: string}
    Role: {enum: [viewer, cashier, technician, operator, administrator]}
    Holder:
      required: [name, role]
      properties:
        name: {type: string}
        role: {$ref: "#/components/schemas/Role"}
    Session:
      properties:
        name: {type: string}
        role: {$ref: "#/components/schemas/Role"}
        csrf_token: {type: [string, "null"]}
    Invitation:
      additionalProperties: false
      properties:
        cpu: {type: string, description: "The id that it gets (default: cpu-1, cpu-2 and so on)"}
        replace: {type: boolean, description: Whether it takes the place of the box that has that id}
        scan: {type: array, items: {type: string, examples: [usb, /dev/serial0, "tcp://192.168.1.21:502", "rtu-tcp://gateway"]}}
        for: {type: string, description: "How long the code lasts, from 1min to 7d", default: 15min}
    Approval:
      description: Keys that are left out stay as they were, and null takes one away. docs/joining.md describes each.
      additionalProperties: false
      properties:
        customer: {type: string}
        name: {type: string}
        feeder: {type: [string, "null"]}
        categories: {type: array, items: {type: string}}
        pins: {type: array, items: {type: integer}}
        active_low: {type: boolean}
        pv_kw: {type: number}
        limit_kw: {type: number}
        meter_profile: {type: string}
        meter_reversed: {type: boolean}
        meter_interval: {type: string}
        settings: {type: [string, "null"], description: An agent file in full}
    Member:
      properties:
        id: {type: string}
        state: {type: string, examples: [waiting, approved, revoked, retired]}
        connected: {type: boolean}
        joined: {type: string, format: date-time}
        key: {type: string}
        in_site_file: {type: boolean}
        name: {type: [string, "null"]}
        customer: {type: [string, "null"]}
        feeder: {type: [string, "null"]}
        categories: {type: array, items: {type: string}}
        approval: {anyOf: [{$ref: "#/components/schemas/Approval"}, {type: "null"}]}
        devices:
          type: array
          items: {properties: {kind: {type: string}, profile: {type: string}, line: {type: string}, unit: {type: integer}, reads: {type: string}}}
        settings:
          properties:
            version: {type: [integer, "null"], description: The latest that it has been given}
            in_force: {type: [integer, "null"]}
            local: {type: boolean, description: Whether it runs by a file of its own}
            refused: {type: [string, "null"], description: Why it did not take the last that it was sent}
    Trial:
      properties:
        time: {type: string, format: date-time}
        by: {type: string}
        settings_version: {type: integer}
        verdict: {type: string, examples: [running, passed, untested, failed]}
        checks: {type: array, items: {properties: {subject: {type: string}, verdict: {type: string}, text: {type: string}}}}
    Account:
      properties:
        id: {type: string}
        name: {type: string}
        cpu: {type: [string, "null"], description: Null for a grid or a tie}
        active: {type: boolean, description: Whether its CPU is billed to it today}
        tariff: {type: [string, "null"]}
        prepaid: {type: boolean}
        standing: {type: string, examples: [good, low, grace, lifeline]}
        empty_since: {type: [string, "null"], format: date-time}
        currency: {type: string}
        balance_minor: {type: integer, description: Below zero for what it owes}
        paid_minor: {type: integer, description: "All payments so far, less any that were reversed"}
    Entry:
      properties:
        id: {type: integer}
        account: {type: string}
        time: {type: string, format: date-time}
        month: {type: string}
        line: {type: string, examples: [payment, payout, connection-fee, opening-balance, correction, energy/1/0]}
        book: {type: string}
        wh: {type: integer}
        amount_minor: {type: integer, description: In the customer's favour}
        by: {type: string}
        note: {type: string}
    Losses:
      properties:
        feeder: {type: [string, "null"]}
        from: {type: string, format: date}
        to: {type: string, format: date}
        supplied_wh: {type: integer}
        metered_wh: {type: integer}
        lost_wh: {type: integer}
        verdict: {type: string, examples: [fine, too-little-to-tell, incomplete, likely-theft, failing-meter]}
        with_gaps: {type: array, items: {type: string}}
        suspects: {type: array, items: {type: string}}
