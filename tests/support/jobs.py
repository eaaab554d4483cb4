"""A queue that keeps its jobs, and a job to put on it."""


class Jobs(list):
    def send(self, job, delay_seconds=0):
        self.append((job, delay_seconds))


def end_job(phone, reason):
    """The job for a conversation whose item is gone."""
    last = {
        "pk": f"conversation#{phone.id}",
        "format": 1,
        "channel": "audiocodes",
        "bot": "probe",
        "nonce": "n",
    }
    last |= {"created": 0, "deadline": 0, "version": 0, "ended": "disconnected", "reason": reason}
    return {"format": 1, "job": "end", "conversation": phone.id, "nonce": "n", "last": last}
