AWSTemplateFormatVersion: "2010-09-09"
Transform: AWS::Serverless-2016-10-31
Description: Switchhook, a serverless backend for guided phone and chat bots

# Parameters, resources and outputs each follow one order of subjects: the bots, the API, data, each outside party, the
# admin API, and logs and alarms. `&name` marks a value at its first use, and `*name` repeats it.

Metadata:
  # The first two try parameters' empty defaults, which Rules and Conditions keep from use. W2001 is for GuidedHint.
  cfn-lint: {config: {ignore_checks: [W1030, W1033, W2001]}}

Parameters:
  # The bots
  Bots:
    Type: String
    Default: bank:bot
    Description: >-
      The bots in layers/bot, separated by commas, each as module:attribute, or as name=module:attribute
      where the bot's name is not its module's. The first answers when a request names none.
  BotVariables:
    Type: String
    Default: ""
    AllowedPattern: '(\s*\{[\s\S]*\}\s*|[A-Za-z_]\w*=[^,]*(, *[A-Za-z_]\w*=[^,]*)*)?'
    Description: The bots' environment variables, as a JSON object or as NAME=value pairs separated by commas.
  BotPolicyArns:
    Type: String
    Default: ""
    AllowedPattern: '(arn:[^,\s]+(,arn:[^,\s]+)*)?'
    Description: Your managed IAM policies for the bots' code, separated by commas.
  BotSubnets:
    Type: String
    Default: ""
    AllowedPattern: '(subnet-\w+(,subnet-\w+)*)?'
    Description: Private subnets in which the bots' code runs, separated by commas. They need a NAT gateway.
  BotSecurityGroups:
    Type: String
    Default: ""
    AllowedPattern: '(sg-\w+(,sg-\w+)*)?'
    Description: With BotSubnets, the security groups of the bots' code, separated by commas.
  BotAddresses:
    Type: String
    Default: ""
    AllowedPattern: "([^=,]+=[^,]+(,[^=,]+=[^,]+)*)?"
    Description: The bots' numbers and addresses, for Twilio and carriers, separated by commas, as in bank=tel:+12025550100.
  CallerRegion:
    Type: String
    Default: US
    AllowedPattern: "(?!UK)[A-Z]{2}"
    Description: The country of callers whose numbers arrive in national form, as an ISO 3166 code such as US or GB.
  ActionTimeoutSeconds:
    Type: Number
    Default: 12
    MinValue: 1
    MaxValue: 15
    Description: How long the bot's own code may run in one turn before the caller hears an apology.

  # The API and its domain
  RequestsPerSecond:
    Type: Number
    Default: 500
    MinValue: 1
    Description: The steady rate at which each route is throttled.
  RequestBurst:
    Type: Number
    Default: 1000
    MinValue: 1
    Description: The burst at which each route is throttled.
  DomainName:
    Type: String
    Default: ""
    AllowedPattern: ^$|^([a-z0-9-]+\.)+[a-z0-9-]+$
    Description: A domain of your own for the API, in lower case, such as bots.example.com. Optional.
  DomainCertificateArn:
    Type: String
    Default: ""
    AllowedPattern: ^$|^arn:[a-z-]+:acm:.+$
    Description: With DomainName, its ACM certificate in this region.
  DomainHostedZoneId:
    Type: String
    Default: ""
    Description: With DomainName, the Route 53 zone that gets its record. Leave it empty if your DNS is elsewhere.

  # Data
  Transcripts:
    Type: String
    Default: "on"
    AllowedValues: ["on", "off"]
    Description: Whether masked transcripts are kept. Outcomes and drop-out statistics are kept either way.
  TranscriptRetentionDays:
    Type: Number
    Default: 30
    MinValue: 1
    MaxValue: 3653
    Description: How long a conversation's outcome and transcript are kept.
  DeletionProtection:
    Type: String
    Default: "off"
    AllowedValues: ["on", "off"]
    Description: Whether DynamoDB refuses to delete the stack's own table.
  AttachedTable:
    Type: String
    Default: ""
    AllowedPattern: '([\w.-]{3,255})?'
    Description: The name of a kept or restored table, to use in place of the stack's own.
  AttachedTableStream:
    Type: String
    Default: ""
    AllowedPattern: "(arn:.+:table/.+/stream/.+)?"
    Description: With AttachedTable, the ARN of its stream.
  AttachedCallerKey:
    Type: String
    Default: ""
    AllowedPattern: "(arn:.+:secret:.+)?"
    Description: With a table from another stack, the ARN of that stack's CallerKey.

  # AudioCodes Bot API
  GatewayAuthentication:
    Type: String
    Default: token
    AllowedValues: [token, none]
    Description: Whether the voice gateway must send the bearer token. Choose none only behind another check.
  HealthCheckBody:
    Type: String
    Default: empty
    AllowedValues: [empty, ac-bot-api]
    Description: The health check answers {} (empty), or the body that gateways from mid-2020 on expect.
  ExpiresSeconds:
    Type: Number
    Default: 120
    MinValue: 60
    MaxValue: 3600
    Description: How long a call lives without a refresh from the gateway.
  ColdStarts:
    Type: String
    Default: on-demand
    AllowedValues: [on-demand, snapstart, provisioned]
    Description: How the two functions that a caller waits on start. All but on-demand cost money while idle.
  ProvisionedConcurrency:
    Type: Number
    Default: 2
    MinValue: 1
    Description: With ColdStarts=provisioned, how many copies of each of the two are kept ready.

  # AudioCodes streaming mode
  StreamingImage:
    Type: String
    Default: ""
    Description: The image that functions/asr_stream/publish pushed. Without one, nothing for streaming is created.
  StreamingVpc:
    Type: String
    Default: ""
    Description: The id of the VPC for the streaming tasks and their load balancer.
  StreamingSubnets:
    Type: String
    Default: ""
    Description: The ids of two or more of its public subnets, in different zones, separated by commas.
  StreamingCertificate:
    Type: String
    Default: ""
    Description: The ARN of the ACM certificate for the name by which the gateway reaches the load balancer.
  StreamingAllowedCidr:
    Type: String
    Default: 0.0.0.0/0
    Description: The addresses from which the gateway may connect.
  StreamingCallsPerTask:
    Type: Number
    Default: 100
    MinValue: 1
    MaxValue: 1000
    Description: The number of calls at which a task refuses more.
  StreamingTargetCalls:
    Type: Number
    Default: 50
    MinValue: 1
    Description: The average number of calls a task that scaling aims for. Keep it well below the limit.
  StreamingMinTasks:
    Type: Number
    Default: 2
    MinValue: 1
    Description: The fewest tasks. With two, a call can be resumed while a task is replaced.
  StreamingMaxTasks:
    Type: Number
    Default: 10
    MinValue: 1
    Description: The most tasks.
  SpeechEngine:
    Type: String
    Default: standard
    AllowedValues: [standard, neural]
    Description: Polly's engine, for a gateway that expects audio. An account gets 80 requests a second, or 8 with neural.
  RecognizerUrl:
    Type: String
    Default: wss://api.uh.live/bots
    AllowedPattern: wss://.+
    Description: The recognizer's websocket.
  RecognizerTokenUrl:
    Type: String
    Default: https://id.uh.live/realms/uhlive/protocol/openid-connect/token
    AllowedPattern: https://.+
    Description: Where the recognizer's tokens are issued.
  RecognizerSecret:
    Type: String
    Default: ""
    Description: The ARN of your secret for the recognizer, a JSON object with client_id and client_secret.

  # Twilio
  TwilioSecret:
    Type: String
    Default: ""
    AllowedPattern: "(arn:.+)?"
    Description: The ARN of your secret that holds Twilio's auth token. Without it, Twilio's requests are refused.
  TwilioServerRoot:
    Type: String
    Default: ""
    AllowedPattern: "(https://[!-~]+)?"
    Description: What comes before /twilio in the URLs that Twilio has. Needed only behind a proxy of your own.

  # Kasisto
  KasistoFormSeconds:
    Type: Number
    Default: 900
    MinValue: 60
    MaxValue: 86400
    Description: How long a chat form lives after its latest input.
  KasistoJwksUrl:
    Type: String
    Default: ""
    Description: Where the keys that sign chat users' tokens are published, for JwksVerifier.from_settings().
  KasistoIssuer:
    Type: String
    Default: ""
    Description: The iss claim of chat users' tokens. Required with KasistoJwksUrl.
  KasistoAudience:
    Type: String
    Default: ""
    Description: The aud claim of chat users' tokens. Required with KasistoJwksUrl.

  # Kwebbl
  KwebblClientId:
    Type: String
    Default: ""
    Description: The client id of your application in Kwebbl's company panel. Without it, nothing is made for Kwebbl.
  KwebblSecret:
    Type: String
    Default: ""
    AllowedPattern: "(arn:.+)?"
    Description: The ARN of your secret that holds that application's client secret. It replaces KwebblClientSecret.
  GuidedHint:
    Type: String
    Default: The next answer is hidden and cannot be empty. If you have no secret to give there, type none
    Description: Has no effect. `sam deploy --guided` shows a default, but no description.
  KwebblClientSecret:
    Type: String
    Default: unset
    MinLength: 1
    NoEcho: true
    Description: That application's client secret, if there is no KwebblSecret.
  KwebblApiUrl:
    Type: String
    Default: https://realtime.api.kwebbl.net/v100
    AllowedPattern: '(https://[^\s]+|http://127\.0\.0\.1:[^\s]+)'
    Description: The base URL of Kwebbl's Realtime API. White-label customers have another host.
  KwebblAuthorizeUrl:
    Type: String
    Default: ""
    AllowedPattern: '(https://[^\s]+|http://127\.0\.0\.1:[^\s]+)?'
    Description: Kwebbl's authorization endpoint, if it is not /authorize under KwebblApiUrl.
  KwebblTokenUrl:
    Type: String
    Default: ""
    AllowedPattern: '(https://[^\s]+|http://127\.0\.0\.1:[^\s]+)?'
    Description: Kwebbl's token endpoint, if it is not /token under KwebblApiUrl.
  KwebblRetentionDays:
    Type: Number
    Default: 7
    MinValue: 1
    MaxValue: 3653
    Description: How long the record of a call on the PBX is kept after its last event.
  KwebblCallBackCountries:
    Type: String
    Default: ""
    AllowedPattern: "((?!UK)[A-Z]{2}(,(?!UK)[A-Z]{2})*)?"
    Description: The countries that a call back may go to, as ISO 3166 codes such as US,CA. If empty, CallerRegion.
  KwebblCallBacksPerNumber:
    Type: Number
    Default: 3
    MinValue: 1
    MaxValue: 2000
    Description: How many call backs can be booked to one number in any 24 hours.
  KwebblCallBacksPerDay:
    Type: Number
    Default: 100
    MinValue: 0
    MaxValue: 2000
    Description: How many call backs the whole stack can book in any 24 hours. With 0, it books none.

  # OMA Bot Management
  BotManagementServerRoot:
    Type: String
    Default: ""
    AllowedPattern: "(https://[!-~]+)?"
    Description: What comes before /botmgmt in the URLs that are handed out. Needed behind a base path or a proxy.

  # Logs and alarms
  LogLevel:
    Type: String
    Default: INFO
    AllowedValues: [DEBUG, INFO, WARNING, ERROR]
    Description: The least severe level that is logged. DEBUG adds Lambda's own report of each invocation.
  LogRetentionDays:
    Type: Number
    Default: 30
    AllowedValues: [1, 3, 5, 7, 14, 30, 60, 90, 120, 150, 180, 365, 400, 545, 731, 1827, 3653]
    Description: How long logs are kept.
  AlarmTopicArn:
    Type: String
    Default: ""
    AllowedPattern: ^$|^arn:[a-z-]+:sns:.+$
    Description: The SNS topic that alarms notify. Optional.
  LatencyAlarmMilliseconds:
    Type: Number
    Default: 2000
    MinValue: 1
    Description: The 95th percentile of a turn's duration above which the latency alarm goes off.

Rules:
  StreamingIsComplete:
    RuleCondition: !Not [!Equals [!Ref StreamingImage, ""]]
    Assertions:
      - AssertDescription: Streaming needs StreamingVpc, StreamingSubnets, StreamingCertificate and RecognizerSecret.
        Assert: !And
          - !Not [!Equals [!Ref StreamingVpc, ""]]
          - !Not [!Equals [!Ref StreamingSubnets, ""]]
          - !Not [!Equals [!Ref StreamingCertificate, ""]]
          - !Not [!Equals [!Ref RecognizerSecret, ""]]
  DomainHasCertificate:
    RuleCondition: !Not [!Equals [!Ref DomainName, ""]]
    Assertions:
      - Assert: !Not [!Equals [!Ref DomainCertificateArn, ""]]
        AssertDescription: DomainName needs DomainCertificateArn.
  BotNetworkIsComplete:
    Assertions:
      - AssertDescription: Give both BotSubnets and BotSecurityGroups, or neither.
        Assert: !Or
          - !And [!Equals [!Ref BotSubnets, ""], !Equals [!Ref BotSecurityGroups, ""]]
          - !And [!Not [!Equals [!Ref BotSubnets, ""]], !Not [!Equals [!Ref BotSecurityGroups, ""]]]
  AttachedTableHasStream:
    RuleCondition: !Not [!Equals [!Ref AttachedTable, ""]]
    Assertions:
      - AssertDescription: AttachedTable needs AttachedTableStream.
        Assert: !Not [!Equals [!Ref AttachedTableStream, ""]]
  KwebblSecretIsNoPlaceholder:
    RuleCondition: !And [!Not [!Equals [!Ref KwebblClientId, ""]], !Equals [!Ref KwebblSecret, ""]]
    Assertions:
      - AssertDescription: KwebblClientId needs KwebblSecret, or the real KwebblClientSecret. Nothing was changed.
        Assert: !Not
          - Fn::Contains:
              - [unset, none, None, NONE, "no", "n", "y", x, "-", ".", " ", '""', n/a, skip, dummy, placeholder, "****"]
              - !Ref KwebblClientSecret

Conditions:
  HasBotPolicies: !Not [!Equals [!Ref BotPolicyArns, ""]]
  HasBotNetwork: !Not [!Equals [!Ref BotSubnets, ""]]
  ProtectsTable: !Equals [!Ref DeletionProtection, "on"]
  HasAttachedTable: !Not [!Equals [!Ref AttachedTable, ""]]
  HasAttachedCallerKey: !Not [!Equals [!Ref AttachedCallerKey, ""]]
  HasKwebblSecret: !Not [!Equals [!Ref KwebblSecret, ""]]
  Streaming: !Not [!Equals [!Ref StreamingImage, ""]]
  UsesKwebbl: !Not [!Equals [!Ref KwebblClientId, ""]]
  UsesTwilio: !Not [!Equals [!Ref TwilioSecret, ""]]
  HasDomain: !Not [!Equals [!Ref DomainName, ""]]
  HasDomainZone: !And [!Condition HasDomain, !Not [!Equals [!Ref DomainHostedZoneId, ""]]]
  HasAlarmTopic: !Not [!Equals [!Ref AlarmTopicArn, ""]]
  LogsEveryInvocation: !Equals [!Ref LogLevel, DEBUG]
  UsesSnapStart: !Equals [!Ref ColdStarts, snapstart]
  IsProvisioned: !Equals [!Ref ColdStarts, provisioned]

Globals:
  Function:
    Runtime: python3.13
    Architectures: [arm64]
    Handler: app.handler
    MemorySize: 512
    Timeout: 20
    Layers: [!Ref CoreLayer]
    LoggingConfig:
      LogGroup: !Ref FunctionLogs
      # Lambda's own lines for each invocation are larger than ours, and only this format can leave them out.
      LogFormat: JSON
      SystemLogLevel: !If [LogsEveryInvocation, INFO, WARN]
    Environment:
      Variables:
        POWERTOOLS_LOG_LEVEL: !Ref LogLevel
        # Not set on AWS. It is here because `sam local --env-vars` sets only declared variables.
        AWS_ENDPOINT_URL: !Ref AWS::NoValue
        SWITCHHOOK_STACK: !Ref AWS::StackName
        SWITCHHOOK_TABLE: &table_name !If [HasAttachedTable, !Ref AttachedTable, !Ref Table]
        SWITCHHOOK_KEY_TABLE: !Ref KeyTable
        SWITCHHOOK_CALLER_KEY: &caller_key !If [HasAttachedCallerKey, !Ref AttachedCallerKey, !Ref CallerKey]
        SWITCHHOOK_BOTS: !Ref Bots
        SWITCHHOOK_BOT_SECRETS: !Ref BotSecrets
        SWITCHHOOK_TRANSCRIPTS: !Ref Transcripts
        SWITCHHOOK_ACTION_TIMEOUT_SECONDS: !Ref ActionTimeoutSeconds
        SWITCHHOOK_KWEBBL_CLIENT_ID: !Ref KwebblClientId
        SWITCHHOOK_KWEBBL_API_URL: !Ref KwebblApiUrl
        SWITCHHOOK_KWEBBL_TOKEN_URL: !Ref KwebblTokenUrl
        SWITCHHOOK_KWEBBL_CLIENT_SECRET: !If
          - UsesKwebbl
          - &kwebbl_secret !If [HasKwebblSecret, !Ref KwebblSecret, !Ref KwebblApplicationSecret]
          - ""
        SWITCHHOOK_KWEBBL_KEY: !If [UsesKwebbl, !Ref KwebblKey, ""]
        SWITCHHOOK_KWEBBL_QUEUE: !If [UsesKwebbl, !Ref KwebblQueue, ""]
        SWITCHHOOK_KWEBBL_CALL_BACK_COUNTRIES: !Ref KwebblCallBackCountries
        SWITCHHOOK_KWEBBL_CALL_BACKS_PER_NUMBER: !Ref KwebblCallBacksPerNumber
        SWITCHHOOK_KWEBBL_CALL_BACKS_PER_DAY: !Ref KwebblCallBacksPerDay
        SWITCHHOOK_CALLER_REGION: !Ref CallerRegion
        SWITCHHOOK_BOT_ADDRESSES: !Ref BotAddresses

Resources:
  # The bots

  CoreLayer:
    Type: AWS::Serverless::LayerVersion
    Metadata:
      BuildMethod: makefile
      BuildArchitecture: arm64
    Properties:
      # SAM publishes no version of a function when only a parameter changes, but it does hash the values here. So a
      # change of one makes a new layer, and that a new version behind each alias. List what those functions use.
      Description: !Select
        - 0
        - - The switchhook library and its dependencies
          - !Ref Bots
          - !Ref BotVariables
          - !Ref BotSubnets
          - !Ref BotSecurityGroups
          - !Ref BotAddresses
          - !Ref CallerRegion
          - !Ref ActionTimeoutSeconds
          - !Ref Transcripts
          - !Ref AttachedTable
          - !Ref AttachedCallerKey
          - !Ref GatewayAuthentication
          - !Ref HealthCheckBody
          - !Ref ExpiresSeconds
          - !Ref ColdStarts
          - !Ref KwebblClientId
          - !Ref KwebblSecret
          - !Ref KwebblApiUrl
          - !Ref KwebblTokenUrl
          - !Ref KwebblCallBackCountries
          - !Ref KwebblCallBacksPerNumber
          - !Ref KwebblCallBacksPerDay
          - !Ref LogLevel
      ContentUri: layers/core
      CompatibleRuntimes: [python3.13]
      CompatibleArchitectures: [arm64]
      RetentionPolicy: Delete

  BotLayer:
    Type: AWS::Serverless::LayerVersion
    Metadata:
      BuildMethod: makefile
      BuildArchitecture: arm64
    Properties:
      # Earlier versions are kept for `switchhook rollback`, under a name that no other stack shares.
      LayerName: !Sub ${AWS::StackName}-bots
      Description: The bots
      ContentUri: layers/bot
      CompatibleRuntimes: [python3.13]
      CompatibleArchitectures: [arm64]
      RetentionPolicy: Retain

  BotSecrets:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      Description: What the bots read as call.secrets, as a JSON object
      SecretString: "{}"

  # For whatever runs a bot's code.
  BotPolicy:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: secretsmanager:GetSecretValue, Resource: !Ref BotSecrets}

  # The API and its domain

  Api:
    Type: AWS::Serverless::HttpApi
    Properties:
      DefaultRouteSettings:
        ThrottlingRateLimit: !Ref RequestsPerSecond
        ThrottlingBurstLimit: !Ref RequestBurst
      # The functions check credentials. This changes nothing, but `sam deploy --guided` then asks about no route.
      Auth: {EnableIamAuthorizer: false}
      AccessLogSettings:
        DestinationArn: !GetAtt AccessLogs.Arn
        # The route's pattern and never the path, which can hold Kwebbl's secret or a caller's number.
        Format: >-
          {"request_id":"$context.requestId","route":"$context.routeKey","status":"$context.status",
          "ms":"$context.responseLatency","source":"$context.identity.sourceIp","error":"$context.error.responseType"}

  Domain:
    Type: AWS::ApiGatewayV2::DomainName
    Condition: HasDomain
    # The empty default never gets here: see Rules.
    Metadata: {cfn-lint: {config: {ignore_checks: [W1030]}}}
    Properties:
      DomainName: !Ref DomainName
      DomainNameConfigurations:
        - {CertificateArn: !Ref DomainCertificateArn, EndpointType: REGIONAL, SecurityPolicy: TLS_1_2}

  DomainMapping:
    Type: AWS::ApiGatewayV2::ApiMapping
    Condition: HasDomain
    Properties: {ApiId: !Ref Api, DomainName: !Ref Domain, Stage: !Ref Api.Stage}

  DomainRecord:
    Type: AWS::Route53::RecordSet
    Condition: HasDomainZone
    Properties:
      HostedZoneId: !Ref DomainHostedZoneId
      Name: !Ref DomainName
      Type: A
      AliasTarget: {DNSName: !GetAtt Domain.RegionalDomainName, HostedZoneId: !GetAtt Domain.RegionalHostedZoneId}

  # Data

  # It stays while another table is attached, so that the stack can go back to it.
  Table:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - {AttributeName: pk, AttributeType: S}
        - {AttributeName: sk, AttributeType: S}
        - {AttributeName: list_pk, AttributeType: S}
        - {AttributeName: list_sk, AttributeType: S}
      KeySchema:
        - {AttributeName: pk, KeyType: HASH}
        - {AttributeName: sk, KeyType: RANGE}
      GlobalSecondaryIndexes:
        # Sparse: a conversation's item has neither key, so a turn never pays for the index.
        - IndexName: lists
          KeySchema:
            - {AttributeName: list_pk, KeyType: HASH}
            - {AttributeName: list_sk, KeyType: RANGE}
          Projection: {ProjectionType: ALL}
      TimeToLiveSpecification: {AttributeName: ttl, Enabled: true}
      StreamSpecification: {StreamViewType: NEW_AND_OLD_IMAGES}
      PointInTimeRecoverySpecification: {PointInTimeRecoveryEnabled: true}
      SSESpecification: {SSEEnabled: true}
      DeletionProtectionEnabled: !If [ProtectsTable, true, false]

  # The keys to sensitive values. It must never have a stream, a backup or a replica: see docs/how-it-works/architecture.md.
  KeyTable:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - {AttributeName: pk, AttributeType: S}
        - {AttributeName: sk, AttributeType: S}
      KeySchema:
        - {AttributeName: pk, KeyType: HASH}
        - {AttributeName: sk, KeyType: RANGE}
      TimeToLiveSpecification: {AttributeName: ttl, Enabled: true}
      PointInTimeRecoverySpecification: {PointInTimeRecoveryEnabled: false}
      SSESpecification: {SSEEnabled: true}

  # Kept with the table, whose callers cannot be found without it.
  CallerKey:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Description: Keys the hashes of callers' numbers. Never change it.
      GenerateSecretString: {PasswordLength: 64, ExcludePunctuation: true}

  # For whatever runs turns.
  TurnPolicy:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: secretsmanager:GetSecretValue, Resource: *caller_key}
          - Effect: Allow
            Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:DeleteItem]
            Resource: !GetAtt KeyTable.Arn

  # The end of a conversation, off the caller's path

  StreamDeadLetters:
    Type: AWS::SQS::Queue
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      MessageRetentionPeriod: 1209600
      SqsManagedSseEnabled: true

  # Those of EndingsQueue.
  DeadLetters:
    Type: AWS::SQS::Queue
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      MessageRetentionPeriod: 1209600
      SqsManagedSseEnabled: true

  EndingsQueue:
    Type: AWS::SQS::Queue
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      MessageRetentionPeriod: 345600
      VisibilityTimeout: 180
      SqsManagedSseEnabled: true
      RedrivePolicy:
        deadLetterTargetArn: !GetAtt DeadLetters.Arn
        maxReceiveCount: 5

  # Functions behind a stream or a queue have roles of their own: SAM's would open every stream and queue to them.
  ConversationStreamRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: sts:AssumeRole, Principal: {Service: lambda.amazonaws.com}}
      Policies:
        - PolicyName: own
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt FunctionLogs.Arn
              - Effect: Allow
                Action: [dynamodb:DescribeStream, dynamodb:GetRecords, dynamodb:GetShardIterator, dynamodb:ListStreams]
                Resource: &table_stream !If [HasAttachedTable, !Ref AttachedTableStream, !GetAtt Table.StreamArn]
              - Effect: Allow
                Action: sqs:SendMessage
                Resource: [!GetAtt EndingsQueue.Arn, !GetAtt SpamQueue.Arn, !GetAtt StreamDeadLetters.Arn]
              - {Effect: Allow, Action: [dynamodb:GetItem, dynamodb:DeleteItem], Resource: !GetAtt KeyTable.Arn}
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem]
                Resource: &table_arn !If
                  - HasAttachedTable
                  - !Sub arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${AttachedTable}
                  - !GetAtt Table.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["transcript#*"]

  ConversationStreamFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/conversation_stream
      Timeout: 60
      Environment:
        Variables:
          SWITCHHOOK_ENDINGS_QUEUE: !Ref EndingsQueue
          SWITCHHOOK_TRANSCRIPT_DAYS: !Ref TranscriptRetentionDays
          SWITCHHOOK_SPAM_QUEUE: !Ref SpamQueue
      Role: !GetAtt ConversationStreamRole.Arn
      Events:
        Changes:
          Type: DynamoDB
          Properties:
            Stream: *table_stream
            StartingPosition: TRIM_HORIZON
            BatchSize: 100
            MaximumBatchingWindowInSeconds: 1
            MaximumRetryAttempts: 10
            FunctionResponseTypes: [ReportBatchItemFailures]
            DestinationConfig:
              OnFailure: {Destination: !GetAtt StreamDeadLetters.Arn}
            FilterCriteria:
              Filters:
                - Pattern: '{"dynamodb": {"Keys": {"sk": {"S": ["conversation"]}}}}'

  EndingsRole:
    Type: AWS::IAM::Role
    Properties:
      ManagedPolicyArns: !Split
        - ","
        - !Join
          - ","
          - - !Ref BotPolicy
            - !If [UsesKwebbl, !Ref KwebblBotPolicy, !Ref AWS::NoValue]
            - &owner_policies !If [HasBotPolicies, !Ref BotPolicyArns, !Ref AWS::NoValue]
            - &network_policy !If
              - HasBotNetwork
              - !Sub arn:${AWS::Partition}:iam::aws:policy/service-role/AWSLambdaVPCAccessExecutionRole
              - !Ref AWS::NoValue
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: sts:AssumeRole, Principal: {Service: lambda.amazonaws.com}}
      Policies:
        - PolicyName: own
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt FunctionLogs.Arn
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem, dynamodb:Query]
                Resource: *table_arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["conversation#*", "records#*"]
              - Effect: Allow
                Action: [sqs:ReceiveMessage, sqs:DeleteMessage, sqs:GetQueueAttributes, sqs:SendMessage]
                Resource: !GetAtt EndingsQueue.Arn
              - {Effect: Allow, Action: dynamodb:DeleteItem, Resource: !GetAtt KeyTable.Arn}

  EndingsFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/endings
      # Room for a whole batch of end hooks that each use their time.
      Timeout: 170
      Layers: [!Ref BotLayer]
      VpcConfig: &bot_network !If
        - HasBotNetwork
        - {SubnetIds: !Split [",", !Ref BotSubnets], SecurityGroupIds: !Split [",", !Ref BotSecurityGroups]}
        - !Ref AWS::NoValue
      Environment:
        Variables:
          SWITCHHOOK_BOT_VARIABLES: !Ref BotVariables
          SWITCHHOOK_ENDINGS_QUEUE: !Ref EndingsQueue
      Role: !GetAtt EndingsRole.Arn
      # A watch queues itself again for as long as its call is refreshed, and Lambda would stop the 16th.
      RecursiveLoop: Allow
      Events:
        Endings:
          Type: SQS
          Properties:
            Queue: !GetAtt EndingsQueue.Arn
            BatchSize: 10
            FunctionResponseTypes: [ReportBatchItemFailures]

  # AudioCodes Bot API

  GatewayToken:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      Description: The bearer token that the voice gateway sends
      GenerateSecretString: {PasswordLength: 48, ExcludePunctuation: true}

  CreateConversationFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/create_conversation
      AutoPublishAlias: live
      VersionDeletionPolicy: Delete
      # A new description publishes a version: see CoreLayer. AutoPublishAliasAllProperties would also try to when only
      # a tag changes, which Lambda refuses.
      VersionDescription: !Ref CoreLayer
      SnapStart: {ApplyOn: !If [UsesSnapStart, PublishedVersions, None]}
      ProvisionedConcurrencyConfig:
        !If [IsProvisioned, {ProvisionedConcurrentExecutions: !Ref ProvisionedConcurrency}, !Ref AWS::NoValue]
      Environment:
        Variables:
          SWITCHHOOK_GATEWAY_AUTHENTICATION: !Ref GatewayAuthentication
          SWITCHHOOK_GATEWAY_SECRET: !Ref GatewayToken
          SWITCHHOOK_EXPIRES_SECONDS: !Ref ExpiresSeconds
          SWITCHHOOK_HEALTH_CHECK_BODY: !Ref HealthCheckBody
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource: !Ref GatewayToken
            - Effect: Allow
              Action: dynamodb:PutItem
              Resource: *table_arn
              Condition:
                ForAllValues:StringLike:
                  dynamodb:LeadingKeys: ["conversation#*"]
      Events:
        HealthCheck:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: /audiocodes/CreateConversation}
        Create:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: POST, Path: /audiocodes/CreateConversation}

  ActivitiesFunctionRole:
    Type: AWS::IAM::Role
    Properties:
      ManagedPolicyArns: !Split
        - ","
        - !Join
          - ","
          - - !Ref BotPolicy
            - !Ref TurnPolicy
            - !If [UsesKwebbl, !Ref KwebblBotPolicy, !Ref AWS::NoValue]
            - *owner_policies
            - *network_policy
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: sts:AssumeRole, Principal: {Service: lambda.amazonaws.com}}
      Policies:
        - PolicyName: own
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt FunctionLogs.Arn
              - Effect: Allow
                Action: secretsmanager:GetSecretValue
                Resource: !Ref GatewayToken
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem, dynamodb:Query]
                Resource: *table_arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["conversation#*", "caller#*", "records#*"]

  ActivitiesFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/activities
      AutoPublishAlias: live
      VersionDeletionPolicy: Delete
      VersionDescription: !Join [" ", [!Ref CoreLayer, !Ref BotLayer]]
      SnapStart: {ApplyOn: !If [UsesSnapStart, PublishedVersions, None]}
      ProvisionedConcurrencyConfig:
        !If [IsProvisioned, {ProvisionedConcurrentExecutions: !Ref ProvisionedConcurrency}, !Ref AWS::NoValue]
      MemorySize: 1024
      Layers: [!Ref BotLayer]
      VpcConfig: *bot_network
      Environment:
        Variables:
          SWITCHHOOK_BOT_VARIABLES: !Ref BotVariables
          SWITCHHOOK_GATEWAY_AUTHENTICATION: !Ref GatewayAuthentication
          SWITCHHOOK_GATEWAY_SECRET: !Ref GatewayToken
      Role: !GetAtt ActivitiesFunctionRole.Arn
      Events:
        Activities:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: POST, Path: "/audiocodes/conversation/{id}/activities"}

  RefreshFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/refresh
      Environment:
        Variables:
          SWITCHHOOK_GATEWAY_AUTHENTICATION: !Ref GatewayAuthentication
          SWITCHHOOK_GATEWAY_SECRET: !Ref GatewayToken
          SWITCHHOOK_EXPIRES_SECONDS: !Ref ExpiresSeconds
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource: !Ref GatewayToken
            - Effect: Allow
              Action: dynamodb:UpdateItem
              Resource: *table_arn
              Condition:
                ForAllValues:StringLike:
                  dynamodb:LeadingKeys: ["conversation#*"]
      Events:
        Refresh:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: POST, Path: "/audiocodes/conversation/{id}/refresh"}

  DisconnectFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/disconnect
      Environment:
        Variables:
          SWITCHHOOK_GATEWAY_AUTHENTICATION: !Ref GatewayAuthentication
          SWITCHHOOK_GATEWAY_SECRET: !Ref GatewayToken
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource: !Ref GatewayToken
            - Effect: Allow
              Action: dynamodb:UpdateItem
              Resource: *table_arn
              Condition:
                ForAllValues:StringLike:
                  dynamodb:LeadingKeys: ["conversation#*"]
      Events:
        Disconnect:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: POST, Path: "/audiocodes/conversation/{id}/disconnect"}

  # AudioCodes streaming mode: Fargate tasks behind a load balancer, only where StreamingImage is set

  StreamCluster:
    Type: AWS::ECS::Cluster
    Condition: Streaming

  StreamBalancerGroup:
    Type: AWS::EC2::SecurityGroup
    Condition: Streaming
    Properties:
      GroupDescription: TLS from the voice gateway
      VpcId: !Ref StreamingVpc
      SecurityGroupIngress:
        - {IpProtocol: tcp, FromPort: 443, ToPort: 443, CidrIp: !Ref StreamingAllowedCidr}

  StreamTaskGroup:
    Type: AWS::EC2::SecurityGroup
    Condition: Streaming
    Properties:
      GroupDescription: Calls from the load balancer
      VpcId: !Ref StreamingVpc
      SecurityGroupIngress:
        - {IpProtocol: tcp, FromPort: 8080, ToPort: 8080, SourceSecurityGroupId: !Ref StreamBalancerGroup}

  StreamBalancer:
    Type: AWS::ElasticLoadBalancingV2::LoadBalancer
    Condition: Streaming
    Properties:
      Scheme: internet-facing
      Subnets: !Split [",", !Ref StreamingSubnets]
      SecurityGroups: [!Ref StreamBalancerGroup]
      LoadBalancerAttributes:
        # A task pings every 20 s, also while no audio flows.
        - {Key: idle_timeout.timeout_seconds, Value: "120"}
        - {Key: routing.http.drop_invalid_header_fields.enabled, Value: "true"}

  StreamTargets:
    Type: AWS::ElasticLoadBalancingV2::TargetGroup
    Condition: Streaming
    Properties:
      VpcId: !Ref StreamingVpc
      TargetType: ip
      Protocol: HTTP
      Port: 8080
      HealthCheckPath: /health
      HealthCheckIntervalSeconds: 10
      HealthCheckTimeoutSeconds: 5
      HealthyThresholdCount: 2
      UnhealthyThresholdCount: 3
      TargetGroupAttributes:
        # The balancer cuts a departing task's sockets after this time, and only then does ECS send SIGTERM.
        - {Key: deregistration_delay.timeout_seconds, Value: "600"}

  StreamListener:
    Type: AWS::ElasticLoadBalancingV2::Listener
    Condition: Streaming
    Properties:
      LoadBalancerArn: !Ref StreamBalancer
      Protocol: HTTPS
      Port: 443
      SslPolicy: ELBSecurityPolicy-TLS13-1-2-2021-06
      Certificates: [{CertificateArn: !Ref StreamingCertificate}]
      DefaultActions: [{Type: forward, TargetGroupArn: !Ref StreamTargets}]

  StreamExecutionRole:
    Type: AWS::IAM::Role
    Condition: Streaming
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: sts:AssumeRole, Principal: {Service: ecs-tasks.amazonaws.com}}
      Policies:
        - PolicyName: own
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt FunctionLogs.Arn
              # This action takes no resource.
              - {Effect: Allow, Action: ecr:GetAuthorizationToken, Resource: "*"}
              - Effect: Allow
                Action: [ecr:BatchCheckLayerAvailability, ecr:BatchGetImage, ecr:GetDownloadUrlForLayer]
                Resource: !Sub arn:${AWS::Partition}:ecr:${AWS::Region}:${AWS::AccountId}:repository/switchhook*
              - {Effect: Allow, Action: secretsmanager:GetSecretValue, Resource: !Ref RecognizerSecret}

  StreamTaskRole:
    Type: AWS::IAM::Role
    Condition: Streaming
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: sts:AssumeRole, Principal: {Service: ecs-tasks.amazonaws.com}}
      ManagedPolicyArns: !Split
        - ","
        - !Join
          - ","
          - - !Ref BotPolicy
            - !Ref TurnPolicy
            - !If [UsesKwebbl, !Ref KwebblBotPolicy, !Ref AWS::NoValue]
            - *owner_policies
      Policies:
        - PolicyName: own
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - {Effect: Allow, Action: secretsmanager:GetSecretValue, Resource: !Ref GatewayToken}
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem, dynamodb:Query]
                Resource: *table_arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["conversation#*", "caller#*", "records#*"]
              # These actions take no resource, other than a lexicon.
              - {Effect: Allow, Action: [polly:DescribeVoices, polly:SynthesizeSpeech], Resource: "*"}
              - Effect: Allow
                Action: ecs:UpdateTaskProtection
                Resource: !Sub arn:${AWS::Partition}:ecs:${AWS::Region}:${AWS::AccountId}:task/${StreamCluster}/*

  StreamTask:
    Type: AWS::ECS::TaskDefinition
    Condition: Streaming
    Properties:
      RequiresCompatibilities: [FARGATE]
      RuntimePlatform: {CpuArchitecture: ARM64, OperatingSystemFamily: LINUX}
      NetworkMode: awsvpc
      # One Python process uses one core, and this is the least memory that Fargate gives with it.
      Cpu: "1024"
      Memory: "2048"
      ExecutionRoleArn: !GetAtt StreamExecutionRole.Arn
      TaskRoleArn: !GetAtt StreamTaskRole.Arn
      ContainerDefinitions:
        - Name: stream
          Image: !Ref StreamingImage
          PortMappings: [{ContainerPort: 8080}]
          ReadonlyRootFilesystem: true
          StopTimeout: 120
          Environment:
            - {Name: AWS_DEFAULT_REGION, Value: !Ref AWS::Region}
            - {Name: POWERTOOLS_LOG_LEVEL, Value: !Ref LogLevel}
            - {Name: SWITCHHOOK_STACK, Value: !Ref AWS::StackName}
            - {Name: SWITCHHOOK_TABLE, Value: *table_name}
            - {Name: SWITCHHOOK_KEY_TABLE, Value: !Ref KeyTable}
            - {Name: SWITCHHOOK_CALLER_KEY, Value: *caller_key}
            - {Name: SWITCHHOOK_BOTS, Value: !Ref Bots}
            - {Name: SWITCHHOOK_BOT_VARIABLES, Value: !Ref BotVariables}
            - {Name: SWITCHHOOK_BOT_SECRETS, Value: !Ref BotSecrets}
            - {Name: SWITCHHOOK_ACTION_TIMEOUT_SECONDS, Value: !Ref ActionTimeoutSeconds}
            - {Name: SWITCHHOOK_TRANSCRIPTS, Value: !Ref Transcripts}
            - {Name: SWITCHHOOK_KWEBBL_CLIENT_ID, Value: !Ref KwebblClientId}
            - {Name: SWITCHHOOK_KWEBBL_API_URL, Value: !Ref KwebblApiUrl}
            - {Name: SWITCHHOOK_KWEBBL_TOKEN_URL, Value: !Ref KwebblTokenUrl}
            - {Name: SWITCHHOOK_KWEBBL_CLIENT_SECRET, Value: !If [UsesKwebbl, *kwebbl_secret, ""]}
            - {Name: SWITCHHOOK_KWEBBL_KEY, Value: !If [UsesKwebbl, !Ref KwebblKey, ""]}
            - {Name: SWITCHHOOK_KWEBBL_QUEUE, Value: !If [UsesKwebbl, !Ref KwebblQueue, ""]}
            - {Name: SWITCHHOOK_KWEBBL_CALL_BACK_COUNTRIES, Value: !Ref KwebblCallBackCountries}
            - {Name: SWITCHHOOK_KWEBBL_CALL_BACKS_PER_NUMBER, Value: !Ref KwebblCallBacksPerNumber}
            - {Name: SWITCHHOOK_KWEBBL_CALL_BACKS_PER_DAY, Value: !Ref KwebblCallBacksPerDay}
            - {Name: SWITCHHOOK_CALLER_REGION, Value: !Ref CallerRegion}
            - {Name: SWITCHHOOK_BOT_ADDRESSES, Value: !Ref BotAddresses}
            - {Name: SWITCHHOOK_GATEWAY_AUTHENTICATION, Value: !Ref GatewayAuthentication}
            - {Name: SWITCHHOOK_GATEWAY_SECRET, Value: !Ref GatewayToken}
            - {Name: SWITCHHOOK_EXPIRES_SECONDS, Value: !Ref ExpiresSeconds}
            - {Name: SWITCHHOOK_RECOGNIZER_URL, Value: !Ref RecognizerUrl}
            - {Name: SWITCHHOOK_RECOGNIZER_TOKEN_URL, Value: !Ref RecognizerTokenUrl}
            - {Name: SWITCHHOOK_SPEECH_ENGINE, Value: !Ref SpeechEngine}
            - {Name: SWITCHHOOK_STREAM_HOST, Value: 0.0.0.0}
            - {Name: SWITCHHOOK_STREAM_PORT, Value: "8080"}
            - {Name: SWITCHHOOK_STREAM_MAX_CALLS, Value: !Ref StreamingCallsPerTask}
            # The rest of StopTimeout is for the turns that are still running then.
            - {Name: SWITCHHOOK_STREAM_DRAIN_SECONDS, Value: "95"}
          Secrets:
            - {Name: SWITCHHOOK_RECOGNIZER_CREDENTIALS, ValueFrom: !Ref RecognizerSecret}
          LogConfiguration:
            LogDriver: awslogs
            Options:
              awslogs-group: !Ref FunctionLogs
              awslogs-region: !Ref AWS::Region
              awslogs-stream-prefix: stream
              # A slow CloudWatch must not hold up a call.
              mode: non-blocking

  StreamService:
    Type: AWS::ECS::Service
    Condition: Streaming
    DependsOn: StreamListener
    Properties:
      Cluster: !Ref StreamCluster
      TaskDefinition: !Ref StreamTask
      LaunchType: FARGATE
      HealthCheckGracePeriodSeconds: 30
      DeploymentConfiguration:
        MinimumHealthyPercent: 100
        MaximumPercent: 200
        DeploymentCircuitBreaker: {Enable: true, Rollback: true}
      NetworkConfiguration:
        AwsvpcConfiguration:
          # A public address reaches the recognizer and AWS without a NAT gateway. Only the balancer is let in.
          AssignPublicIp: !If [HasBotNetwork, DISABLED, ENABLED]
          Subnets: !Split [",", !If [HasBotNetwork, !Ref BotSubnets, !Ref StreamingSubnets]]
          SecurityGroups: !If
            - HasBotNetwork
            - !Split [",", !Sub "${StreamTaskGroup},${BotSecurityGroups}"]
            - [!Ref StreamTaskGroup]
      LoadBalancers:
        - {ContainerName: stream, ContainerPort: 8080, TargetGroupArn: !Ref StreamTargets}

  StreamTaskCount:
    Type: AWS::ApplicationAutoScaling::ScalableTarget
    Condition: Streaming
    Properties:
      ServiceNamespace: ecs
      ScalableDimension: ecs:service:DesiredCount
      ResourceId: !Sub service/${StreamCluster}/${StreamService.Name}
      MinCapacity: !Ref StreamingMinTasks
      MaxCapacity: !Ref StreamingMaxTasks

  StreamScaling:
    Type: AWS::ApplicationAutoScaling::ScalingPolicy
    Condition: Streaming
    Properties:
      PolicyName: live-calls
      PolicyType: TargetTrackingScaling
      ScalingTargetId: !Ref StreamTaskCount
      TargetTrackingScalingPolicyConfiguration:
        TargetValue: !Ref StreamingTargetCalls
        ScaleOutCooldown: 60
        ScaleInCooldown: 300
        CustomizedMetricSpecification:
          Namespace: Switchhook
          MetricName: LiveCalls
          Dimensions: [{Name: Stack, Value: !Ref AWS::StackName}]
          Statistic: Average

  # Twilio

  TwilioRole:
    Type: AWS::IAM::Role
    Properties:
      ManagedPolicyArns: !Split
        - ","
        - !Join
          - ","
          - - !Ref BotPolicy
            - !Ref TurnPolicy
            - !If [UsesKwebbl, !Ref KwebblBotPolicy, !Ref AWS::NoValue]
            - *owner_policies
            - *network_policy
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: sts:AssumeRole, Principal: {Service: lambda.amazonaws.com}}
      Policies:
        - PolicyName: own
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt FunctionLogs.Arn
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem, dynamodb:Query]
                Resource: *table_arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["conversation#*", "caller#*", "records#*"]

  # Apart from the role, which the function needs before it has an ARN.
  TwilioPolicy:
    Type: AWS::IAM::Policy
    Condition: UsesTwilio
    Properties:
      PolicyName: twilio
      Roles: [!Ref TwilioRole]
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: secretsmanager:GetSecretValue, Resource: !Ref TwilioSecret}
          - {Effect: Allow, Action: lambda:InvokeFunction, Resource: !GetAtt TwilioFunction.Arn}

  TwilioFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/twilio
      MemorySize: 1024
      Layers: [!Ref BotLayer]
      VpcConfig: *bot_network
      Environment:
        Variables:
          SWITCHHOOK_BOT_VARIABLES: !Ref BotVariables
          SWITCHHOOK_TWILIO_SECRET: !Ref TwilioSecret
          SWITCHHOOK_TWILIO_SERVER_ROOT: !Ref TwilioServerRoot
      Role: !GetAtt TwilioRole.Arn
      Events:
        Voice:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: POST, Path: /twilio/voice}
        Status:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: POST, Path: /twilio/status}

  # Kasisto's webhook

  KasistoSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      Description: The secret that KAI sends
      GenerateSecretString: {PasswordLength: 48, ExcludePunctuation: true}

  KasistoFormKey:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      Description: Turns a start request into its form_id. It is given to nobody.
      GenerateSecretString: {PasswordLength: 48, ExcludePunctuation: true}

  StartConversationFunctionRole:
    Type: AWS::IAM::Role
    Properties:
      ManagedPolicyArns: !Split
        - ","
        - !Join
          - ","
          - - !Ref BotPolicy
            - !Ref TurnPolicy
            - !If [UsesKwebbl, !Ref KwebblBotPolicy, !Ref AWS::NoValue]
            - *owner_policies
            - *network_policy
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: sts:AssumeRole, Principal: {Service: lambda.amazonaws.com}}
      Policies:
        - PolicyName: own
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt FunctionLogs.Arn
              - Effect: Allow
                Action: secretsmanager:GetSecretValue
                Resource: [!Ref KasistoSecret, !Ref KasistoFormKey]
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem, dynamodb:Query]
                Resource: *table_arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["conversation#*", "records#*"]

  StartConversationFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/start_conversation
      MemorySize: 1024
      Layers: [!Ref BotLayer]
      VpcConfig: *bot_network
      Environment:
        Variables:
          SWITCHHOOK_BOT_VARIABLES: !Ref BotVariables
          SWITCHHOOK_KASISTO_SECRET: !Ref KasistoSecret
          SWITCHHOOK_KASISTO_FORM_KEY: !Ref KasistoFormKey
          SWITCHHOOK_KASISTO_FORM_SECONDS: !Ref KasistoFormSeconds
          SWITCHHOOK_KASISTO_JWKS_URL: !Ref KasistoJwksUrl
          SWITCHHOOK_KASISTO_ISSUER: !Ref KasistoIssuer
          SWITCHHOOK_KASISTO_AUDIENCE: !Ref KasistoAudience
      Role: !GetAtt StartConversationFunctionRole.Arn
      Events:
        StartConversation:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: POST, Path: /kasisto/start_conversation}

  SendUserInputFunctionRole:
    Type: AWS::IAM::Role
    Properties:
      ManagedPolicyArns: !Split
        - ","
        - !Join
          - ","
          - - !Ref BotPolicy
            - !Ref TurnPolicy
            - !If [UsesKwebbl, !Ref KwebblBotPolicy, !Ref AWS::NoValue]
            - *owner_policies
            - *network_policy
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: sts:AssumeRole, Principal: {Service: lambda.amazonaws.com}}
      Policies:
        - PolicyName: own
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt FunctionLogs.Arn
              - Effect: Allow
                Action: secretsmanager:GetSecretValue
                Resource: !Ref KasistoSecret
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem, dynamodb:Query]
                Resource: *table_arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["conversation#*", "records#*"]

  SendUserInputFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/send_user_input
      MemorySize: 1024
      Layers: [!Ref BotLayer]
      VpcConfig: *bot_network
      Environment:
        Variables:
          SWITCHHOOK_BOT_VARIABLES: !Ref BotVariables
          SWITCHHOOK_KASISTO_SECRET: !Ref KasistoSecret
          SWITCHHOOK_KASISTO_JWKS_URL: !Ref KasistoJwksUrl
          SWITCHHOOK_KASISTO_ISSUER: !Ref KasistoIssuer
          SWITCHHOOK_KASISTO_AUDIENCE: !Ref KasistoAudience
      Role: !GetAtt SendUserInputFunctionRole.Arn
      Events:
        SendUserInput:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: POST, Path: /kasisto/send_user_input}

  # Kwebbl, only where KwebblClientId is set

  KwebblApplicationSecret:
    Type: AWS::SecretsManager::Secret
    Condition: UsesKwebbl
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      Description: The OAuth client secret for Kwebbl
      SecretString: !Ref KwebblClientSecret

  KwebblPathSecret:
    Type: AWS::SecretsManager::Secret
    Condition: UsesKwebbl
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      Description: The last part of the address that Kwebbl posts events to
      GenerateSecretString: {PasswordLength: 48, ExcludePunctuation: true}

  KwebblKey:
    Type: AWS::SecretsManager::Secret
    Condition: UsesKwebbl
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      Description: Encrypts Kwebbl's tokens. After a change, authorize again.
      GenerateSecretString: {PasswordLength: 64, ExcludePunctuation: true}

  KwebblDeadLetters:
    Type: AWS::SQS::Queue
    Condition: UsesKwebbl
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      MessageRetentionPeriod: 1209600
      SqsManagedSseEnabled: true

  KwebblQueue:
    Type: AWS::SQS::Queue
    Condition: UsesKwebbl
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      MessageRetentionPeriod: 345600
      VisibilityTimeout: 180
      SqsManagedSseEnabled: true
      RedrivePolicy:
        deadLetterTargetArn: !GetAtt KwebblDeadLetters.Arn
        maxReceiveCount: 5

  # For whatever runs a bot: call.pbx, and the recording.
  KwebblBotPolicy:
    Type: AWS::IAM::ManagedPolicy
    Condition: UsesKwebbl
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: secretsmanager:GetSecretValue, Resource: !Ref KwebblKey}
          - {Effect: Allow, Action: sqs:SendMessage, Resource: !GetAtt KwebblQueue.Arn}
          - Effect: Allow
            Action: [dynamodb:GetItem, dynamodb:Query]
            Resource: *table_arn
            Condition:
              ForAllValues:StringLike:
                dynamodb:LeadingKeys: ["pbx#call#*", "pbx#live", "pbx#new", "pbx#directory", "pbx#connection"]
          - Effect: Allow
            Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:DeleteItem]
            Resource: *table_arn
            Condition:
              ForAllValues:StringLike:
                dynamodb:LeadingKeys: ["pbx#claim#*"]
          - Effect: Allow
            Action: [dynamodb:GetItem, dynamodb:PutItem]
            Resource: *table_arn
            Condition:
              ForAllValues:StringLike:
                dynamodb:LeadingKeys: ["pbx#bookings"]

  KwebblEventsFunction:
    Type: AWS::Serverless::Function
    Condition: UsesKwebbl
    Properties:
      CodeUri: functions/kwebbl_events
      Environment:
        Variables:
          SWITCHHOOK_KWEBBL_PATH_SECRET: !Ref KwebblPathSecret
          SWITCHHOOK_KWEBBL_RETENTION_DAYS: !Ref KwebblRetentionDays
      Policies:
        - Statement:
            - {Effect: Allow, Action: secretsmanager:GetSecretValue, Resource: !Ref KwebblPathSecret}
            - {Effect: Allow, Action: sqs:SendMessage, Resource: !GetAtt KwebblQueue.Arn}
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem]
              Resource: *table_arn
              Condition:
                ForAllValues:StringLike:
                  dynamodb:LeadingKeys: ["pbx#call#*", "pbx#stray#*", "pbx#live", "pbx#new"]
      Events:
        Event:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: POST, Path: "/kwebbl/events/{secret}"}

  KwebblOauthFunction:
    Type: AWS::Serverless::Function
    Condition: UsesKwebbl
    Properties:
      CodeUri: functions/kwebbl_oauth
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource: [*kwebbl_secret, !Ref KwebblKey]
            - {Effect: Allow, Action: sqs:SendMessage, Resource: !GetAtt KwebblQueue.Arn}
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: *table_arn
              Condition:
                ForAllValues:StringLike:
                  dynamodb:LeadingKeys: ["pbx#state#*", "pbx#connection"]
      Events:
        Redirect:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: /kwebbl/oauth/callback}

  KwebblJobsRole:
    Type: AWS::IAM::Role
    Condition: UsesKwebbl
    Properties:
      ManagedPolicyArns: !Split
        - ","
        - !Join
          - ","
          - - !Ref BotPolicy
            - !Ref KwebblBotPolicy
            - *owner_policies
            - *network_policy
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: sts:AssumeRole, Principal: {Service: lambda.amazonaws.com}}
      Policies:
        - PolicyName: own
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt FunctionLogs.Arn
              - Effect: Allow
                Action: secretsmanager:GetSecretValue
                Resource: [*kwebbl_secret, !Ref KwebblPathSecret]
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem, dynamodb:Query]
                Resource: *table_arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["pbx#connection", "pbx#directory", "pbx#stray#*", "records#*"]
              - Effect: Allow
                Action: [sqs:ReceiveMessage, sqs:DeleteMessage, sqs:GetQueueAttributes]
                Resource: !GetAtt KwebblQueue.Arn

  KwebblJobsFunction:
    Type: AWS::Serverless::Function
    Condition: UsesKwebbl
    Properties:
      CodeUri: functions/kwebbl_jobs
      # Room for a slow refresh, whose answer holds the only tokens that still work.
      Timeout: 170
      Layers: [!Ref BotLayer]
      VpcConfig: *bot_network
      Environment:
        Variables:
          SWITCHHOOK_BOT_VARIABLES: !Ref BotVariables
          SWITCHHOOK_KWEBBL_PATH_SECRET: !Ref KwebblPathSecret
          SWITCHHOOK_KWEBBL_OWN_URL: !Sub https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}
      Role: !GetAtt KwebblJobsRole.Arn
      # A call back queues itself again until somebody is free.
      RecursiveLoop: Allow
      Events:
        Jobs:
          Type: SQS
          Properties:
            Queue: !GetAtt KwebblQueue.Arn
            # A refresh must not wait behind a bot's hook.
            BatchSize: 1
            FunctionResponseTypes: [ReportBatchItemFailures]

  KwebblUpkeepFunction:
    Type: AWS::Serverless::Function
    Condition: UsesKwebbl
    Properties:
      CodeUri: functions/kwebbl_upkeep
      Timeout: 170
      Environment:
        Variables:
          SWITCHHOOK_KWEBBL_PATH_SECRET: !Ref KwebblPathSecret
          SWITCHHOOK_KWEBBL_OWN_URL: !Sub https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}
      Role: !GetAtt KwebblJobsRole.Arn
      Events:
        Upkeep:
          Type: Schedule
          Properties: {Schedule: rate(5 minutes)}

  # OMA Bot Management

  Carriers:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      Description: The URLs and tokens of carriers' Bot Management servers, as JSON
      SecretString: "{}"

  SpamDeadLetters:
    Type: AWS::SQS::Queue
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      MessageRetentionPeriod: 1209600
      SqsManagedSseEnabled: true

  SpamQueue:
    Type: AWS::SQS::Queue
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      MessageRetentionPeriod: 345600
      VisibilityTimeout: 180
      SqsManagedSseEnabled: true
      RedrivePolicy:
        deadLetterTargetArn: !GetAtt SpamDeadLetters.Arn
        maxReceiveCount: 5

  BotManagementFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/botmgmt
      # Erasing a caller waits for an action that is running in their call.
      Timeout: 29
      Environment:
        Variables:
          SWITCHHOOK_SPAM_QUEUE: !Ref SpamQueue
          SWITCHHOOK_BOTMGMT_SERVER_ROOT: !Ref BotManagementServerRoot
      Policies:
        - Statement:
            - {Effect: Allow, Action: secretsmanager:GetSecretValue, Resource: *caller_key}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:Query]
              Resource: *table_arn
              Condition:
                ForAllValues:StringLike:
                  dynamodb:LeadingKeys: ["botmgmt#*"]
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:DeleteItem, dynamodb:Query]
              Resource: *table_arn
              Condition:
                ForAllValues:StringLike:
                  dynamodb:LeadingKeys: ["caller#*"]
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: &index_arn !If
                - HasAttachedTable
                - !Sub arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${AttachedTable}/index/lists
                - !Sub ${Table.Arn}/index/lists
              Condition:
                ForAllValues:StringLike:
                  dynamodb:LeadingKeys: ["caller#*"]
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:UpdateItem]
              Resource: *table_arn
              Condition:
                ForAllValues:StringLike:
                  dynamodb:LeadingKeys: ["conversation#*"]
            - Effect: Allow
              Action: [dynamodb:Query, dynamodb:DeleteItem]
              Resource: *table_arn
              Condition:
                ForAllValues:StringLike:
                  dynamodb:LeadingKeys: ["records#*"]
            - Effect: Allow
              Action: sqs:SendMessage
              Resource: !GetAtt SpamQueue.Arn
      Events:
        BotManagement:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: ANY, Path: "/botmgmt/{proxy+}"}

  SpamReportsRole:
    Type: AWS::IAM::Role
    Properties:
      ManagedPolicyArns: !Split
        - ","
        - !Join
          - ","
          - - !Ref BotPolicy
            - *owner_policies
            - *network_policy
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: sts:AssumeRole, Principal: {Service: lambda.amazonaws.com}}
      Policies:
        - PolicyName: own
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt FunctionLogs.Arn
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:Query]
                Resource: *table_arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["botmgmt#*", "caller#*", "records#*"]
              - Effect: Allow
                Action: [dynamodb:PutItem, dynamodb:DeleteItem]
                Resource: *table_arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["botmgmt#claim#*", "records#*"]
              - Effect: Allow
                Action: [dynamodb:Query]
                Resource: *index_arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["caller#*"]
              - Effect: Allow
                Action: [sqs:ReceiveMessage, sqs:DeleteMessage, sqs:GetQueueAttributes, sqs:SendMessage]
                Resource: !GetAtt SpamQueue.Arn
              - Effect: Allow
                Action: sqs:SendMessage
                Resource: !GetAtt SpamDeadLetters.Arn
              - {Effect: Allow, Action: secretsmanager:GetSecretValue, Resource: *caller_key}

  SpamReportsFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/spam_reports
      Timeout: 30
      Layers: [!Ref BotLayer]
      VpcConfig: *bot_network
      Environment:
        Variables:
          SWITCHHOOK_BOT_VARIABLES: !Ref BotVariables
          SWITCHHOOK_SPAM_QUEUE: !Ref SpamQueue
          SWITCHHOOK_SPAM_DEAD_LETTERS: !Ref SpamDeadLetters
      Role: !GetAtt SpamReportsRole.Arn
      # A notification queues its own next attempt, and Lambda would stop the 16th.
      RecursiveLoop: Allow
      Events:
        Jobs:
          Type: SQS
          Properties:
            Queue: !GetAtt SpamQueue.Arn
            # One at a time, so that no subscriber waits behind another's timeout.
            BatchSize: 1
            # A flood of reports must leave the account's concurrency to callers.
            ScalingConfig: {MaximumConcurrency: 100}
            FunctionResponseTypes: [ReportBatchItemFailures]

  CarrierRenewalsFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/carrier_renewals
      Timeout: 240
      Environment:
        Variables:
          SWITCHHOOK_CARRIERS_SECRET: !Ref Carriers
      Policies:
        - Statement:
            - {Effect: Allow, Action: secretsmanager:GetSecretValue, Resource: [!Ref Carriers, *caller_key]}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:Query]
              Resource: [*table_arn, *index_arn]
              Condition:
                ForAllValues:StringLike:
                  dynamodb:LeadingKeys: ["botmgmt#inbox#*", "botmgmt#inboxes#*"]
      Events:
        Renewals:
          Type: Schedule
          Properties: {Schedule: rate(5 minutes)}

  # The admin API

  AdminToken:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      Description: The bearer token of the admin API and the console
      GenerateSecretString: {PasswordLength: 48, ExcludePunctuation: true}

  AdminFunctionRole:
    Type: AWS::IAM::Role
    Properties:
      ManagedPolicyArns: !Split
        - ","
        - !Join
          - ","
          - - !Ref BotPolicy
            - !Ref TurnPolicy
            - *owner_policies
            - *network_policy
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: sts:AssumeRole, Principal: {Service: lambda.amazonaws.com}}
      Policies:
        - PolicyName: own
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt FunctionLogs.Arn
              - Effect: Allow
                Action: secretsmanager:GetSecretValue
                Resource: [!Ref AdminToken, !Ref Carriers]
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:DeleteItem]
                Resource: *table_arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["botmgmt#*"]
              - Effect: Allow
                Action: [dynamodb:GetItem]
                Resource: *table_arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["caller#*"]
              - Effect: Allow
                Action: [dynamodb:Query]
                Resource: *index_arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["botmgmt#*", "caller#*"]
              - Effect: Allow
                Action: sqs:SendMessage
                Resource: !GetAtt SpamQueue.Arn
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:Query]
                Resource: *table_arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["pbx#call#*", "pbx#live", "pbx#new", "pbx#directory", "pbx#connection"]
              - Effect: Allow
                Action: [dynamodb:PutItem]
                Resource: *table_arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["pbx#state#*"]
              - Effect: Allow
                Action: dynamodb:Query
                Resource: *index_arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["pbx#calls#*", "pbx#strays#*"]
              - Effect: Allow
                Action: dynamodb:Query
                Resource: [*table_arn, *index_arn]
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["transcript#*", "conversations#*", "endings#*", "misses#*"]
              - Effect: Allow
                Action: dynamodb:DeleteItem
                Resource: *table_arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["transcript#*"]
              # The console's turns
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem, dynamodb:Query]
                Resource: *table_arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["conversation#*", "records#*"]

  AdminFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/admin
      Layers: [!Ref BotLayer]
      VpcConfig: *bot_network
      Timeout: 29
      Environment:
        Variables:
          SWITCHHOOK_BOT_VARIABLES: !Ref BotVariables
          SWITCHHOOK_KWEBBL_AUTHORIZE_URL: !Ref KwebblAuthorizeUrl
          SWITCHHOOK_ADMIN_SECRET: !Ref AdminToken
          SWITCHHOOK_CARRIERS_SECRET: !Ref Carriers
          SWITCHHOOK_SPAM_QUEUE: !Ref SpamQueue
          SWITCHHOOK_BOTMGMT_SERVER_ROOT: !Ref BotManagementServerRoot
      Role: !GetAtt AdminFunctionRole.Arn
      Events:
        Admin:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: ANY, Path: "/admin/{proxy+}"}
        Console:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: /console}
        ConsoleFiles:
          Type: HttpApi
          Properties: {ApiId: !Ref Api, Method: GET, Path: "/console/{name}"}

  # Logs and alarms

  FunctionLogs:
    Type: AWS::Logs::LogGroup
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  AccessLogs:
    Type: AWS::Logs::LogGroup
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  ApiErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A route answered 5xx. Its function failed, timed out or was throttled.
      Namespace: AWS/ApiGateway
      MetricName: 5xx
      Dimensions: [{Name: ApiId, Value: !Ref Api}]
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  UnauthorizedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Credentials keep being refused. A vendor has an old one, or somebody is guessing.
      Namespace: Switchhook
      MetricName: Unauthorized
      Dimensions: [{Name: Stack, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 6
      DatapointsToAlarm: 3
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  TurnsNotAppliedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A turn could not be stored, and a caller was asked to repeat it.
      Namespace: Switchhook
      MetricName: TurnsNotApplied
      Dimensions: [{Name: Stack, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  UnsettledAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A conversation ended, and an action in it may or may not have taken effect.
      Namespace: Switchhook
      MetricName: ConversationsUnsettled
      Dimensions: [{Name: Stack, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  BotErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The bot's own code raised, and a caller heard an apology.
      Namespace: Switchhook
      MetricName: BotErrors
      Dimensions: [{Name: Stack, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  BotTimeoutsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The bot's own code overran, and a caller heard an apology.
      Namespace: Switchhook
      MetricName: BotTimeouts
      Dimensions: [{Name: Stack, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  LatencyAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: One turn in twenty is slow.
      Namespace: AWS/Lambda
      MetricName: Duration
      Dimensions: [{Name: FunctionName, Value: !Ref ActivitiesFunction}]
      ExtendedStatistic: p95
      Period: 60
      EvaluationPeriods: 5
      DatapointsToAlarm: 3
      Threshold: !Ref LatencyAlarmMilliseconds
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  # An HTTP API has no metric of its own for 429. The condition lets ministack, which has no filters, take the defaults.
  ApiThrottles:
    Type: AWS::Logs::MetricFilter
    Condition: HasAlarmTopic
    Properties:
      LogGroupName: !Ref AccessLogs
      FilterPattern: '{ $.status = "429" }'
      MetricTransformations:
        - {MetricNamespace: !Sub "Switchhook/${AWS::StackName}", MetricName: ApiThrottles, MetricValue: "1"}

  ApiThrottlesAlarm:
    Type: AWS::CloudWatch::Alarm
    Condition: HasAlarmTopic
    Properties:
      AlarmDescription: A route answered 429. Raise RequestsPerSecond and RequestBurst.
      Namespace: !Sub Switchhook/${AWS::StackName}
      MetricName: ApiThrottles
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopicArn]

  TableReadThrottlesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: DynamoDB throttled a read.
      Namespace: AWS/DynamoDB
      MetricName: ReadThrottleEvents
      Dimensions: [{Name: TableName, Value: *table_name}]
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  TableWriteThrottlesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: DynamoDB throttled a write.
      Namespace: AWS/DynamoDB
      MetricName: WriteThrottleEvents
      Dimensions: [{Name: TableName, Value: *table_name}]
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  CreateThrottlesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Lambda refused a new call. Raise the account's concurrency.
      Namespace: AWS/Lambda
      MetricName: Throttles
      Dimensions: [{Name: FunctionName, Value: !Ref CreateConversationFunction}]
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  TurnThrottlesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Lambda refused a turn. Raise the account's concurrency.
      Namespace: AWS/Lambda
      MetricName: Throttles
      Dimensions: [{Name: FunctionName, Value: !Ref ActivitiesFunction}]
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  TwilioThrottlesAlarm:
    Type: AWS::CloudWatch::Alarm
    Condition: UsesTwilio
    Properties:
      AlarmDescription: Lambda refused a request of Twilio's. Raise the account's concurrency.
      Namespace: AWS/Lambda
      MetricName: Throttles
      Dimensions: [{Name: FunctionName, Value: !Ref TwilioFunction}]
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  StreamLagAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The table's stream is over a minute behind, and so are transcripts and end hooks.
      Namespace: AWS/Lambda
      MetricName: IteratorAge
      Dimensions: [{Name: FunctionName, Value: !Ref ConversationStreamFunction}]
      Statistic: Maximum
      Period: 60
      EvaluationPeriods: 3
      Threshold: 60000
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  StreamDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Records of the table's stream were given up. Run `switchhook replay` within 24 hours.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt StreamDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  DeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The end of a conversation was given up after its retries. See `switchhook replay`.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt DeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  KwebblDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Condition: UsesKwebbl
    Properties:
      AlarmDescription: A job for the PBX was given up after its retries. See `switchhook replay`.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt KwebblDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  SpamDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A spam notification could not be delivered, and waits in its dead-letter queue.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt SpamDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  PbxConnectionAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The connection to the PBX is lost.
      Namespace: Switchhook
      MetricName: KwebblDisconnected
      Dimensions: [{Name: Stack, Value: !Ref AWS::StackName}]
      Statistic: Sum
      # Twice the interval at which the connection is checked.
      Period: 600
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  RecordingsNotStoppedAlarm:
    Type: AWS::CloudWatch::Alarm
    Condition: UsesKwebbl
    Properties:
      AlarmDescription: The PBX's recording could not be stopped for a sensitive question.
      Namespace: Switchhook
      MetricName: RecordingsNotStopped
      Dimensions: [{Name: Stack, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  CarrierRenewalsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A subscription at a carrier could not be checked or renewed for half an hour.
      Namespace: Switchhook
      MetricName: CarrierRenewalFailures
      Dimensions: [{Name: Stack, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 600
      EvaluationPeriods: 3
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  StreamingTasksAlarm:
    Type: AWS::CloudWatch::Alarm
    Condition: Streaming
    Properties:
      AlarmDescription: Fewer streaming tasks are healthy than StreamingMinTasks.
      Namespace: AWS/ApplicationELB
      MetricName: HealthyHostCount
      Dimensions:
        - {Name: LoadBalancer, Value: !GetAtt StreamBalancer.LoadBalancerFullName}
        - {Name: TargetGroup, Value: !GetAtt StreamTargets.TargetGroupFullName}
      Statistic: Minimum
      Period: 60
      EvaluationPeriods: 3
      Threshold: !Ref StreamingMinTasks
      ComparisonOperator: LessThanThreshold
      TreatMissingData: breaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  StreamingRefusalsAlarm:
    Type: AWS::CloudWatch::Alarm
    Condition: Streaming
    Properties:
      AlarmDescription: A streaming task refused a call. Raise StreamingMaxTasks, or lower StreamingTargetCalls.
      Namespace: Switchhook
      MetricName: CallsRefused
      Dimensions: [{Name: Stack, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  RecognizerAlarm:
    Type: AWS::CloudWatch::Alarm
    Condition: Streaming
    Properties:
      AlarmDescription: The recognizer keeps failing.
      Namespace: Switchhook
      MetricName: RecognizerFaults
      Dimensions: [{Name: Stack, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 5
      DatapointsToAlarm: 2
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  SynthesisAlarm:
    Type: AWS::CloudWatch::Alarm
    Condition: Streaming
    Properties:
      AlarmDescription: A prompt could not be spoken.
      Namespace: Switchhook
      MetricName: SynthesisFailures
      Dimensions: [{Name: Stack, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 60
      EvaluationPeriods: 1
      Threshold: 0
      ComparisonOperator: GreaterThanThreshold
      TreatMissingData: notBreaching
      AlarmActions: !If [HasAlarmTopic, [!Ref AlarmTopicArn], []]

  Dashboard:
    Type: AWS::CloudWatch::Dashboard
    Properties:
      DashboardBody: !Sub |
        {"widgets": [
          {"type": "metric", "width": 8, "height": 6, "properties": {"title": "Conversations", "region": "${AWS::Region}", "stat": "Sum", "metrics": [
            ["Switchhook", "ConversationsStarted", "Stack", "${AWS::StackName}"],
            ["Switchhook", "ConversationsExpired", "Stack", "${AWS::StackName}"],
            ["Switchhook", "Misses", "Stack", "${AWS::StackName}"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {"title": "Forms", "region": "${AWS::Region}", "stat": "Sum", "metrics": [
            ["Switchhook", "FormsCompleted", "Stack", "${AWS::StackName}"],
            ["Switchhook", "FormsCancelled", "Stack", "${AWS::StackName}"],
            ["Switchhook", "FormsHandedOver", "Stack", "${AWS::StackName}"],
            ["Switchhook", "FormsFailed", "Stack", "${AWS::StackName}"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {"title": "A turn, in ms", "region": "${AWS::Region}", "stat": "p50", "metrics": [
            ["AWS/Lambda", "Duration", "FunctionName", "${ActivitiesFunction}"],
            ["AWS/Lambda", "Duration", "FunctionName", "${ActivitiesFunction}", {"stat": "p95"}],
            ["AWS/Lambda", "Duration", "FunctionName", "${ActivitiesFunction}", {"stat": "p99"}],
            ["AWS/Lambda", "Duration", "FunctionName", "${TwilioFunction}", {"stat": "p95"}]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {"title": "Requests", "region": "${AWS::Region}", "stat": "Sum", "metrics": [
            ["AWS/ApiGateway", "Count", "ApiId", "${Api}"],
            ["AWS/ApiGateway", "4xx", "ApiId", "${Api}"],
            ["AWS/ApiGateway", "5xx", "ApiId", "${Api}"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {"title": "Failures", "region": "${AWS::Region}", "stat": "Sum", "metrics": [
            ["Switchhook", "BotErrors", "Stack", "${AWS::StackName}"],
            ["Switchhook", "BotTimeouts", "Stack", "${AWS::StackName}"],
            ["Switchhook", "RecordFailures", "Stack", "${AWS::StackName}"],
            ["Switchhook", "Unauthorized", "Stack", "${AWS::StackName}"],
            ["Switchhook", "KwebblDisconnected", "Stack", "${AWS::StackName}"],
            ["Switchhook", "RecordingsNotStopped", "Stack", "${AWS::StackName}"],
            ["Switchhook", "TwilioUnsupported", "Stack", "${AWS::StackName}"],
            ["Switchhook", "CallBacksRefused", "Stack", "${AWS::StackName}"],
            ["AWS/Lambda", "Throttles", "FunctionName", "${CreateConversationFunction}"],
            ["AWS/Lambda", "Throttles", "FunctionName", "${ActivitiesFunction}"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {"title": "Waiting messages", "region": "${AWS::Region}", "stat": "Maximum", "metrics": [
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${EndingsQueue.QueueName}"],
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${StreamDeadLetters.QueueName}"],
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${SpamDeadLetters.QueueName}"],
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${DeadLetters.QueueName}"]]}}
        ]}

Outputs:
  BotSecretsSecret:
    Description: The secret that holds call.secrets
    Value: !Ref BotSecrets
  ApiUrl:
    Description: The base of every route, and the URL for `switchhook doctor`
    Value: !If [HasDomain, !Sub "https://${DomainName}", !Sub "https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}"]
  DomainTarget:
    Condition: HasDomain
    Description: What the custom domain's DNS record points to
    Value: !GetAtt Domain.RegionalDomainName
  TableName:
    Description: The table, for `switchhook migrate`
    Value: *table_name
  CallerKeySecret:
    Description: The secret that keys the hashes of callers' numbers, for `switchhook migrate`
    Value: *caller_key
  AudioCodesBotUrl:
    Description: The gateway's botURL
    Value: !Sub
      - https://${Host}/audiocodes/CreateConversation
      - Host: !If [HasDomain, !Ref DomainName, !Sub "${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}"]
  GatewayTokenSecret:
    Description: The secret that holds the gateway's token
    Value: !Ref GatewayToken
  StreamingHost:
    Condition: Streaming
    Description: Point the certificate's name here. The gateway's botURL is then wss://<that name>/stream
    Value: !GetAtt StreamBalancer.DNSName
  TwilioVoiceUrl:
    Description: A Twilio number's webhook for a call that comes in
    Value: !Sub
      - https://${Host}/twilio/voice
      - Host: !If [HasDomain, !Ref DomainName, !Sub "${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}"]
  TwilioStatusUrl:
    Description: A Twilio number's webhook for a change of a call's status
    Value: !Sub
      - https://${Host}/twilio/status
      - Host: !If [HasDomain, !Ref DomainName, !Sub "${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}"]
  KasistoWebhookUrl:
    Description: The webhook's address in KAI
    Value: !Sub
      - https://${Host}/kasisto
      - Host: !If [HasDomain, !Ref DomainName, !Sub "${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}"]
  KasistoWebhookSecret:
    Description: The secret that holds KAI's secret header
    Value: !Ref KasistoSecret
  KwebblRedirectUrl:
    Condition: UsesKwebbl
    Description: The redirect URL to register in Kwebbl's company panel
    Value: !Sub
      - https://${Host}/kwebbl/oauth/callback
      - Host: !If [HasDomain, !Ref DomainName, !Sub "${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}"]
  BotManagementUrl:
    Description: The base URL of the Bot Management API
    Value: !Sub
      - https://${Host}/botmgmt/v1
      - Host: !If [HasDomain, !Ref DomainName, !Sub "${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}"]
  CarriersSecret:
    Description: The secret that lists carriers' Bot Management servers
    Value: !Ref Carriers
  ConsoleUrl:
    Description: The console, which asks for the admin token
    Value: !Sub
      - https://${Host}/console
      - Host: !If [HasDomain, !Ref DomainName, !Sub "${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}"]
  AdminTokenSecret:
    Description: The secret that holds the admin token
    Value: !Ref AdminToken
  DashboardUrl:
    Description: The CloudWatch dashboard
    Value: !Sub https://console.aws.amazon.com/cloudwatch/home?region=${AWS::Region}#dashboards/dashboard/${Dashboard}
