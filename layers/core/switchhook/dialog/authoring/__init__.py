"""What a bot's author declares and returns. Each declaration and each reply is checked as it is made."""
