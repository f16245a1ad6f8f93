[door-till]
like = generic-80
dots = 512
