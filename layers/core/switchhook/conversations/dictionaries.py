"""The compression dictionaries of a conversation's format 3. Never change a byte: stored items could not be read.

They hold the format's own names, the channels' parameters, and the commonest default wording and hints as they were
when the format was made. Nothing in them is any one bot's. What comes last is cheapest to refer to.
"""

FACTS = (
    b'"spam":[],"spoken":false,"unsettled":["","memory":{"":true,"fr-FR","es-US","en-GB",'
    b'"abandoned"],["handed_over"],["failed"],["cancelled"]]}'
    b'{"locale":"en-US","caller":"acr:","callee":"+1","user_id":"","forms":[["identification","completed"],["'
    b'","completed"]],"open_forms":["","identification"]}'
)

_FRENCH = (
    "Pardon, je n'ai toujours pas compris. Êtes-vous toujours là ? Vous pouvez aussi utiliser votre clavier. "
    "Je vous passe un conseiller. Merci. Au revoir. Voulez-vous dire D'accord, J'ai noté : . Est-ce correct ? "
    "Que puis-je faire pour vous ? Autre chose ?"
    '["oui","non","c\'est ça"]["zéro","double"]["euros","centimes"]["aujourd\'hui","demain","janvier","février",'
    '"mars","avril","mai","juin","juillet","août","septembre","octobre","novembre","décembre"]'
)
_SPANISH = (
    "Perdón, no le entendí. ¿Sigue ahí? También puede usar el teclado. Le comunico con un agente. Gracias. Adiós. "
    "¿Qué desea cambiar: De acuerdo, Tengo anotado: . ¿Es correcto? ¿En qué puedo ayudarle? ¿Algo más?"
    '["sí","no","correcto"]["cero","doble"]["dólares","pesos","euros","centavos","céntimos"]["hoy","mañana","enero",'
    '"febrero","marzo","abril","mayo","junio","julio","agosto","septiembre","octubre","noviembre","diciembre"]'
)
_ENGLISH = (
    "Let me put you through to an agent. Are you still there? Okay, I've cancelled that. I've added "
    "Shall I go ahead? Do you mean You can say Press 1 for yes, or 2 for no. You can also use your keypad, then press "
    "Please give me the day, the month and the year. Please give me just the number. What is the house number "
    "And the postcode? Sorry, I still didn't get that. Sorry, I didn't get that. I heard Which would you like? "
    "What would you like to change: Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday,  dollars and "
    "Thank you. Goodbye. I have: . Is that correct? How can I help? Anything else?"
)
_CONSOLE = (
    '[{"lines":[{"at":"+00:00","speaker":"caller","text":"},{"speaker":"bot"}],"forms":[{"name":"","slots":[{"name":"'
    '","state":"filled","value":"},{"state":"asked"},{"state":"empty","value":null}]}],"ended":[],"sensitive":false,'
)
_KASISTO = (
    '"state":"COMPLETED"}]]][{"texts":[""],"state":"PENDING_USER","input":{"name":"confirm","type":"BOOLEAN","NUMBER"'
    '"DATETIME"}}]],"STRING","input_mode":"QUICK_REPLIES","options":[{"value":"true","label":"Yes"},{"value":"false",'
)
_TWILIO = (
    "zero, oh, double, triple, dollars, pounds, euros, cents, today, tomorrow, January, February, March, April, May, "
    "June, July, August, September, October, November, December"
    '"speechTimeout":2,"numDigits":["hangup"],&apos;[["say","?"],["gather",{"timeout":7,"speechTimeout":"auto",'
    '"numDigits":1,"bargeIn":"true","hints":"yes, no, correct"}],["end","en-US",true]]],'
)
_STREAMING = (
    '"sendEventsToBot":["noUserInput","playFinished"]}},{"type":"cue","turn":1,"over":false,"question":{"kind":"'
    'yes_no","pattern":"","hints":[],"locale":"en-US","prompt_seconds":2.0,"timeout_seconds":7,"sensitive":false},'
    '"options":{"max_keys":'
)
_AUDIOCODES = (
    '"type":"event","name":"transfer","activityParams":{"transferTarget":"tel:+","handoverReason":"",'
    '"transferSipHeaders":[{"name":"X-Switchhook-","value":""}],"transferNotifications":true}}'
    '"type":"event","name":"hangup","activityParams":{"hangupReason":"goodbye"}}]]]'
    '"sessionParams":{"botNoInputTimeoutMS":1500,"botNoInputSpeech":"One moment.","botNoInputRetries":1}}]],'
    '["at","dot","underscore","dash"]["AM","PM","o\'clock","half past","noon"]["dollars","pounds","euros","cents"]}}]],'
    '["zero","oh","double","triple"]}}]],["today","tomorrow","January","February","March","April","May","June",'
    '"July","August","September","October","November","December"]}}]],'
    '?","activityParams":{"sendDTMF":true,"bargeInOnDTMF":true,"dtmfCollect":true,"dtmfCollectMaxDigits":8,'
    '"dtmfCollectSubmitDigit":"#","dtmfCollectInterDigitTimeoutMS":3000,"bargeIn":true,"userNoInputTimeoutMS":7000,'
    '"userNoInputRetries":10,"userNoInputSendEvent":true,"sendEventsToBot":["noUserInput"],"sttContextPhrases":'
    '"\\u0000examples en-US"}}]],[1,2,true,[{"id":0,"timestamp":"2027-01-01T00:00:00.000Z","type":"message","text":"'
    '?","activityParams":{"sendDTMF":true,"bargeInOnDTMF":true,"dtmfCollect":false,"bargeIn":true,'
    '"userNoInputTimeoutMS":7000,"userNoInputRetries":10,"userNoInputSendEvent":true,"sendEventsToBot":["noUserInput"],'
    '"sttContextPhrases":["yes","no","correct"]}}]]],null,'
)
_STATE = (
    '"miss":{"form":null,"question":"(request)","locale":"en-US","today":"","heard":"","slot":{"type":"'
    '"transferred":true,"handover":"","unlisted":true,"unchecked":["doubtful":["tentative":["rejected":{"problems":{"offered":{"given":{'
    '"items":{"found":{},"latest":0}]},"found":{"":"{\\"options\\":{\\"\\":[],\\"\\"max\\":\\"","texts":{"question":["'
    '"unread":{"guesses":{"waiting":"","options":["request":"","keys":"","misses":1,"silences":1,"stalls":1,'
    '"headers":{"x-","recording":"on","pbx":{"yes_key":[{"asking":"read_back"{"asking":"free"{"asking":"over",'
    '{"digest":"","event":{"event":"Heard","alternatives":[["yes",0.9]]},"at":1,"sent":1,"early":false,'
    '"verdicts":[null],"secret":false},[]]'
    '[{"asking":"anything_else","said":[["",false]],"number":"+1'
    '[{"frames":[{"form":"","identifying":true},{"form":"identification","values":{"":"","turns":1}]},[['
    '[{"asking":"slot","slot":"confirm","number":"+1","turns":2,"actions":1,"secret":true,"last_sent":1'
    ',"frames":[{"form":""}]},[],null,[{"lines":[["keys","["event","The bot hung up"]]["event","Silence"],'
    '"ended":[["","completed","confirm"]],null,[{"lines":[["caller","[redacted]"],["bot","?"]],"why":"","at":1'
)
TURNS = "".join((_FRENCH, _SPANISH, _CONSOLE, _KASISTO, _TWILIO, _STREAMING, _ENGLISH, _AUDIOCODES, _STATE)).encode()
