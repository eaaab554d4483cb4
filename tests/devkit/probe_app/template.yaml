Transform: AWS::Serverless-2016-10-31
Description: One of each thing that the local stack runs

Parameters:
  Bots: {Type: String, Default: ""}
  Colour: {Type: String, Default: red, AllowedValues: [red, blue]}

Conditions:
  IsBlue: !Equals [!Ref Colour, blue]

Globals:
  Function:
    Handler: app.handler
    Timeout: 10
    Environment:
      Variables:
        PROBE_BOTS: !Ref Bots
        PROBE_TABLE: !Ref Table

Resources:
  Api:
    Type: AWS::Serverless::HttpApi
  Topic:
    Type: AWS::SNS::Topic
  GatewayToken:
    Type: AWS::SecretsManager::Secret
    Properties:
      GenerateSecretString: {PasswordLength: 40, ExcludePunctuation: true}
  BlueQueue:
    Type: AWS::SQS::Queue
    Condition: IsBlue
  Jobs:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 1
      RedrivePolicy: {deadLetterTargetArn: !GetAtt DeadJobs.Arn, maxReceiveCount: 2}
  DeadJobs:
    Type: AWS::SQS::Queue
  DeadChanges:
    Type: AWS::SQS::Queue
  Table:
    Type: AWS::DynamoDB::Table
    Properties:
      AttributeDefinitions:
        - {AttributeName: pk, AttributeType: S}
        - {AttributeName: shelf, AttributeType: S}
      KeySchema: [{AttributeName: pk, KeyType: HASH}]
      GlobalSecondaryIndexes:
        - IndexName: shelves
          KeySchema: [{AttributeName: shelf, KeyType: HASH}]
          Projection: {ProjectionType: ALL}
      TimeToLiveSpecification: {AttributeName: ttl, Enabled: true}
      StreamSpecification: {StreamViewType: NEW_AND_OLD_IMAGES}

  Echo:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/echo
      Policies:
        - Statement: [{Effect: Allow, Action: dynamodb:ListTables, Resource: "*"}]
      Environment:
        Variables:
          PROBE_BLUE_QUEUE: !If [IsBlue, !Ref BlueQueue, !Ref AWS::NoValue]
          PROBE_URL: !Sub https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}/echo
      Events:
        Anything: {Type: HttpApi, Properties: {Method: ANY, Path: "/echo/{proxy+}"}}
        Action: {Type: HttpApi, Properties: {Method: POST, Path: "/do/{action}"}}
        Nightly: {Type: Schedule, Properties: {Schedule: "cron(0 3 * * ? *)"}}
        Hourly: {Type: ScheduleV2, Properties: {ScheduleExpression: rate(1 hour), Input: '{"job": "tidy"}'}}
  Hasty:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/echo
      Timeout: 1
      Events:
        Action: {Type: HttpApi, Properties: {Method: POST, Path: "/hasty/{action}"}}
  Consumer:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/consumer
      Events:
        Changes:
          Type: DynamoDB
          Properties:
            Stream: !GetAtt Table.StreamArn
            StartingPosition: TRIM_HORIZON
            MaximumRetryAttempts: 2
            FunctionResponseTypes: [ReportBatchItemFailures]
            DestinationConfig:
              OnFailure: {Destination: !GetAtt DeadChanges.Arn}
            FilterCriteria:
              Filters:
                - Pattern: '{"dynamodb": {"Keys": {"pk": {"S": [{"prefix": "watched"}]}}}}'
        Jobs:
          Type: SQS
          Properties:
            Queue: !GetAtt Jobs.Arn
            FunctionResponseTypes: [ReportBatchItemFailures]
